package org.tailshare.benchmarks.calibration.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.tailshare.benchmarks.calibration.units.Severity.Horizon;
import org.tailshare.benchmarks.calibration.units.Unit.Deal;
import org.tailshare.benchmarks.calibration.units.Unit.Guarantee;
import org.tailshare.benchmarks.calibration.units.Unit.Sector;
import org.tailshare.benchmarks.calibration.units.Unit.Sum;
import org.tailshare.benchmarks.calibration.units.Unit.Tranche;

/** Draws the units of one book. Each has moving losses, a wrapper or more than three factors, so that auto must sample it. */
final class Designs {
    private static final List<Horizon> HORIZONS = List.of(
            new Horizon(2, 1, 11, 10),
            new Horizon(2, 2.5, 5, 4),
            new Horizon(3, 2, 4, 3),
            new Horizon(3, 3, 3, 2),
            new Horizon(4, 2.5, 2, 1),
            new Horizon(5, 1, 1, 1));

    /** What the base model must be told. */
    final Map<String, Object> settings = new HashMap<>(Map.of("factor-correlation", 0));

    private final SplittableRandom random;

    /** The share of every sector's index that is global. */
    private final double share;

    Designs(SplittableRandom random) {
        this.random = random;
        share = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.15, 0.5);
    }

    Unit of(Kind kind) {
        return switch (kind) {
            case FRYE_JACOBS, RANDOM_FRYE_JACOBS, LGD_RHO -> movingLgd(kind);
            case HORIZON -> horizon();
            case GUARANTEES -> guarantees();
            case SENIOR_TRANCHES -> seniorTranches();
            case MANY_POOLS -> manyPools();
            case MANY_FACTORS -> manyFactors();
            case SINGLE_LOANS -> singleLoans();
        };
    }

    /** Pools stay below 64, from where the model draws their summed LGD approximately. */
    private Unit movingLgd(Kind kind) {
        if (kind != Kind.LGD_RHO) {
            settings.put("lgd-link", "frye-jacobs");
        }
        Unit main = loans("Main", random.nextInt(25, 60), 1, between(0.01, 0.05), 0.35, moving(kind));
        Unit second =
                loans("Second", random.nextInt(4, 16), random.nextInt(2, 4), between(0.002, 0.03), 0.35, moving(kind));
        Unit name = loans("Name", 1, (int) between(4, 30), between(2e-5, 0.01), 0.35, moving(kind));
        return kind == Kind.FRYE_JACOBS || random.nextBoolean()
                ? new Sum(new Sector(0, new Sum(main, name)), new Sector(0, second))
                : new Sum(main, second, name);
    }

    private Severity moving(Kind kind) {
        double lgd = random.nextDouble(0.35, 0.6);
        double deviation = random.nextDouble(0.1, 0.2);
        return kind == Kind.LGD_RHO
                ? new Severity.Scored(lgd, deviation, random.nextDouble(0.05, 0.4))
                : new Severity.Linked(lgd, kind == Kind.FRYE_JACOBS ? 0 : deviation);
    }

    private Unit horizon() {
        Horizon horizon = HORIZONS.get(random.nextInt(HORIZONS.size()));
        settings.putAll(horizon.settings());
        int periods = horizon.periods();
        Severity bullet = new Severity.Timed(horizon, random.nextDouble(0.3, periods + 1), false);
        Severity linear = new Severity.Timed(horizon, random.nextInt(2, periods + 2), true);
        Severity longer = new Severity.Timed(horizon, periods + 1, false);
        return new Sum(
                new Sector(share, loans("Bullet", random.nextInt(20, 60), 1, between(0.002, 0.02), 0.3, bullet)),
                new Sector(share, loans("Linear", random.nextInt(8, 25), 1, between(0.002, 0.02), 0.3, linear)),
                new Sector(share, loans("Steep", random.nextInt(5, 20), 2, between(1e-5, 1e-3), 0.65, longer)),
                new Sector(
                        share,
                        loans(
                                "Name",
                                1,
                                (int) between(5, 100),
                                between(1e-6, 0.003),
                                0.5,
                                random.nextBoolean() ? bullet : longer)));
    }

    /** One guarantor shares a sector with its many loans. The other has no exposure, and stands behind one large loan. */
    private Unit guarantees() {
        Loans bank = loans("Bank", 1, random.nextBoolean() ? 0 : random.nextInt(5, 60), between(1e-4, 0.01), 0.6);
        Unit covered = loans("Covered", random.nextInt(10, 60), 4, between(0.005, 0.05), 0.3);
        Loans insurer = loans("Insurer", 1, 0, between(1e-4, 0.01), 0.5);
        Unit large = loans("Large", 1, 4 * (int) between(10, 500), between(0.001, 0.05), 0.5);
        return new Sum(
                new Sector(
                        share, loans("Main", random.nextInt(50, 250), random.nextInt(1, 3), between(0.003, 0.03), 0.3)),
                new Sector(share, new Guarantee(bank, cover(), covered)),
                random.nextBoolean()
                        ? new Guarantee(insurer, cover(), new Sector(share, large))
                        : new Sector(share, new Guarantee(insurer, cover(), large)));
    }

    private double cover() {
        return random.nextBoolean() ? 1 : random.nextInt(2, 4) / 4.0;
    }

    /** Only several defaults together reach the first tranche. Only a rare name's reaches the second. */
    private Unit seniorTranches() {
        int names = random.nextInt(5, 13);
        int joint = random.nextInt(1, 4);
        Unit few = loans("Few", names, 10, between(0.002, 0.02), 0.4);
        Deal first = new Deal(
                "Few", few, false, List.of(new Tranche("Joint", 10 * joint, 10 * (joint + 2), (int) between(2, 40))));
        int small = random.nextInt(20, 60);
        int rare = small * random.nextInt(2, 6);
        Unit mixed = new Sum(
                loans("Mixed", small, 1, between(0.005, 0.03), 0.3), loans("Mixed", 1, rare, between(1e-6, 1e-3), 0.5));
        Deal second = new Deal(
                "Mixed", mixed, random.nextBoolean(), List.of(new Tranche("Rare", small, rare, (int) between(1, 10))));
        return new Sum(
                new Sector(share, loans("Main", random.nextInt(50, 250), 1, between(0.005, 0.03), 0.3)),
                new Sector(share, first),
                new Sector(share, second));
    }

    /** Protected pools and tranches held, each in a sector of its own, and one pool that spans many sectors. */
    private Unit manyPools() {
        int attach = random.nextInt(1, 4);
        Deal protectedPool = new Deal(
                "Protected",
                loans("Protected", random.nextInt(20, 50), 1, between(0.01, 0.04), 0.3),
                true,
                List.of(new Tranche("Protection", attach, attach + random.nextInt(2, 10), -1)));
        attach = random.nextInt(3, 10);
        Deal invested = new Deal(
                "Unheld",
                loans("Unheld", random.nextInt(20, 50), 1, between(0.005, 0.03), 0.4),
                false,
                List.of(new Tranche("Mezzanine", attach, attach + random.nextInt(2, 8), random.nextInt(1, 8))));
        int sectors = random.nextInt(5, 20);
        Unit spread = new Sum(List.of(new Sector(share, loans("Spread", 10, 1, between(0.005, 0.03), 0.4))), sectors);
        Deal wide = new Deal(
                "Spread",
                spread,
                false,
                List.of(new Tranche("Senior", sectors / 2 + 2, 3 * sectors, random.nextInt(1, 10))));
        return new Sum(
                new Sum(List.of(new Sector(share, protectedPool)), random.nextInt(3, 20)),
                new Sum(List.of(new Sector(share, invested)), random.nextInt(3, 20)),
                wide);
    }

    /** From 20 to 60 sectors of three types, one of them steep and rare, and perhaps a name and a hedge. */
    private Unit manyFactors() {
        int sectors = random.nextInt(20, 61);
        List<Unit> units = new ArrayList<>(List.of(
                sectors(sectors / 2, loans("Retail", random.nextInt(10, 40), 1, between(0.003, 0.03), 0.3)),
                sectors(
                        sectors / 4,
                        loans("Corporate", random.nextInt(3, 12), random.nextInt(2, 6), between(0.001, 0.02), 0.45)),
                sectors(
                        sectors - sectors / 2 - sectors / 4,
                        new Loans(
                                "Steep",
                                random.nextInt(5, 20),
                                random.nextBoolean(),
                                random.nextInt(2, 10),
                                between(1e-5, 1e-3),
                                random.nextDouble(0.5, 0.8),
                                new Severity.Fixed()))));
        if (random.nextBoolean()) {
            units.add(loans("Name", 1, (int) between(30, 3000), between(1e-6, 0.005), 0.4));
        }
        if (random.nextInt(3) == 0) {
            units.add(loans("Hedge", random.nextInt(1, 10), -random.nextInt(2, 10), between(0.002, 0.02), 0.5));
        }
        return new Sum(units, 1);
    }

    private Unit sectors(int count, Unit each) {
        return new Sum(List.of(new Sector(share, each)), count);
    }

    /** Some 1,500 to 4,000 rows in 24 classes and four sectors. The larger a class's loans, the fewer and safer they are. */
    private Unit singleLoans() {
        List<Unit> sectors = new ArrayList<>();
        for (char sector = 'A'; sector <= 'D'; sector++) {
            List<Unit> classes = new ArrayList<>();
            for (int size : new int[] {1, 1, 2, 3, random.nextInt(4, 10), random.nextInt(10, 50)}) {
                classes.add(new Loans(
                        "Class" + sector + classes.size(),
                        Math.max(1, random.nextInt(120, 330) / (size > 3 ? 3 * size : size)),
                        false,
                        size,
                        between(3e-4, 0.03) / Math.sqrt(size),
                        random.nextDouble(0.04, 0.2),
                        new Severity.Fixed()));
            }
            sectors.add(new Sector(share, new Sum(classes, 1)));
        }
        return new Sum(sectors, 1);
    }

    private Loans loans(String desk, int count, int size, double pd, double highestRho) {
        return loans(desk, count, size, pd, highestRho, new Severity.Fixed());
    }

    private Loans loans(String desk, int count, int size, double pd, double highestRho, Severity severity) {
        return new Loans(
                desk, count, random.nextBoolean(), size, pd, random.nextDouble(highestRho / 4, highestRho), severity);
    }

    /** Uniform in the logarithm. */
    private double between(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
