/**
 * A {@link org.tailshare.api.Book} as independent units, each drawn from random numbers of its own. A loan then fares alike in every
 * book that holds it, and any part of a book can be drawn without the rest.
 */
@NullMarked
package org.tailshare.numerics.units;

import org.jspecify.annotations.NullMarked;
