package org.tailshare.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.estimators.common.SilentDiagnostics;
import org.tailshare.models.gaussian.GaussianModel;
import org.tailshare.numerics.BetaLaw;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.RealFourier;

/** The hand-written loops, each beside the library code that it replaces. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class InnerLoops {
    private final RandomStream random = new RandomStream(1, 0);
    private final NormalDistribution library = new NormalDistribution();
    private final double[] sequence = new SplittableRandom(1).doubles(1 << 20).toArray();
    private final RealFourier fourier = new RealFourier(sequence.length);
    private final BetaLaw beta = new BetaLaw(1.3, 1.6);
    private final ContinuousSampler betaOfLibrary =
            ChengBetaSampler.of(RandomSource.XO_SHI_RO_256_PP.create(1L), 1.3, 1.6);
    private final Losses losses = new Losses();
    private final BoundModel book;
    private final Sampler sampler;
    private int next;

    public InnerLoops() {
        try {
            List<List<String>> rows = Loan.rows("loans.csv").map(List::of).toList();
            GaussianModel model = new GaussianModel();
            book = model.bind(
                    Table.of("book", rows.get(0), rows.subList(1, rows.size())),
                    Settings.of(model.parameters(), Map.of("factor-correlation", 0)),
                    SilentDiagnostics.INSTANCE);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        sampler = book.sampler();
    }

    private double argument() {
        return -5 * sequence[next++ & 1023];
    }

    @Benchmark
    public double normalCdf() {
        return Normal.cdf(argument());
    }

    @Benchmark
    public double normalCdfOfLibrary() {
        return library.cumulativeProbability(argument());
    }

    @Benchmark
    public long newStream() {
        return random.moveTo(next++).nextLong();
    }

    @Benchmark
    public long newStreamOfLibrary() {
        return RandomSource.XO_SHI_RO_256_PP.create((long) next++).nextLong();
    }

    @Benchmark
    public double beta() {
        return beta.draw(random);
    }

    @Benchmark
    public double betaOfLibrary() {
        return betaOfLibrary.sample();
    }

    @Benchmark
    public Object fourier() {
        return fourier.forward(sequence);
    }

    @Benchmark
    public Object fourierOfLibrary() {
        double[][] data = {sequence.clone(), new double[sequence.length]};
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        return data;
    }

    @Benchmark
    public double scenarioOfTenThousandLoans() {
        double[] factors = new double[book.factors().size()];
        Arrays.setAll(factors, factor -> random.nextGaussian());
        losses.clear();
        sampler.draw(factors, random, losses);
        return losses.total();
    }
}
