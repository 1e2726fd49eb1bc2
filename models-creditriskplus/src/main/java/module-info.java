import org.jspecify.annotations.NullMarked;

/** CreditRisk+, after Haaf and Tasche (2002). */
@NullMarked
module org.tailshare.models.creditriskplus {
    requires org.tailshare.api;
    requires org.tailshare.loans;
    requires org.tailshare.numerics;
    requires static org.jspecify;

    provides org.tailshare.api.LossModel with
            org.tailshare.models.creditriskplus.CreditRiskPlusModel;
}
