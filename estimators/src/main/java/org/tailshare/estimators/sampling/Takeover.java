package org.tailshare.estimators.sampling;

import java.util.Optional;
import java.util.function.Supplier;
import org.tailshare.api.Estimate;
import org.tailshare.estimators.sampling.convergence.StoppingRule;

/** Another method, which may finish a run whose contributions to VaR would take many more scenarios. */
@FunctionalInterface
public interface Takeover {
    Takeover NEVER = (rule, resume) -> Optional.empty();

    /** Takes the judgement on a sample, and the means to go on sampling after all. */
    Optional<Estimate> from(StoppingRule rule, Supplier<Estimate> resume);
}
