package org.tailshare.estimators.sampling;

import org.tailshare.api.Estimate;
import java.util.Optional;
import org.tailshare.estimators.sampling.convergence.StoppingRule;
import java.util.function.Supplier;

/** Another method, which may finish a run whose contributions to VaR would take many more scenarios. */
@FunctionalInterface
public interface Takeover {
    Takeover NEVER = (rule, resume) -> Optional.empty();

    /** Takes the judgement on a sample, and the means to go on sampling after all. */
    Optional<Estimate> from(StoppingRule rule, Supplier<Estimate> resume);
}
