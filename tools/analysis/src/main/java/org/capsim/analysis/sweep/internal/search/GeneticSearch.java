package org.capsim.analysis.sweep.internal.search;

import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.LineCrossover;
import io.jenetics.Mutator;
import io.jenetics.TournamentSelector;
import io.jenetics.TruncationSelector;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.Evaluator;
import io.jenetics.util.RandomRegistry;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Jenetics' genetic algorithm over settings that pick one value, or none, for each key. It needs no slope, takes lists
 * as well as ranges, and judges a whole generation at once, which keeps all cores busy without changing its course.
 */
public final class GeneticSearch {
    /** The pick of a key that is left at its default. */
    public static final int UNSET = -1;

    /** The share of a gene's range that leaves its key unset. It has one at each end, as a default often lies at one. */
    private static final double UNSET_END = 0.15;

    /** A step of a gene is from one to the other of these shares of its range, and as often small as large. */
    private static final double SMALLEST_STEP = 0.02;

    private static final double LARGEST_STEP = 0.4;

    private static final int MOST_INDIVIDUALS = 80;
    private static final int LEAST_INDIVIDUALS = 8;
    private static final int LEAST_GENERATIONS = 20;

    /** How many keys of a new individual mutate on average, and the share of those that jump anywhere. */
    private static final double MUTATIONS = 1.5;

    private static final double JUMPS = 0.4;
    private static final int TOURNAMENT = 5;

    /** The shares of a generation that live on unchanged, that swap keys with another, and that blend their values with another's. */
    private static final double SURVIVORS = 0.2;

    private static final double SWAPS = 0.5;
    private static final double BLENDS = 0.1;

    private final List<Integer> sizes;

    /** Takes the number of values of each key. */
    public GeneticSearch(List<Integer> sizes) {
        this.sizes = List.copyOf(sizes);
    }

    /**
     * Looks for the lowest score, starting from the defaults and from settings that differ from them in a few keys.
     *
     * @param budget about how many settings are going to be judged
     * @param judge returns the score of each setting of a generation
     * @param goesOn is asked after each generation
     */
    public <S extends Comparable<? super S>> void minimize(
            long seed, int budget, Function<List<List<Integer>>, List<S>> judge, BooleanSupplier goesOn) {
        int individuals = Math.max(LEAST_INDIVIDUALS, Math.min(MOST_INDIVIDUALS, budget / LEAST_GENERATIONS));
        double rate = Math.min(0.5, MUTATIONS / sizes.size());
        Evaluator<DoubleGene, S> evaluator = population -> {
            Iterator<S> scores = judge.apply(population.stream()
                            .map(each -> picks(each.genotype()))
                            .toList())
                    .iterator();
            return population.map(each -> each.withFitness(scores.next())).asISeq();
        };
        Engine<DoubleGene, S> engine = new Engine.Builder<>(
                        evaluator, Genotype.of(DoubleChromosome.of(0, 1, sizes.size())))
                .minimizing()
                .populationSize(individuals)
                .maximalPhenotypeAge(Long.MAX_VALUE)
                .survivorsSelector(new TruncationSelector<>())
                .survivorsFraction(SURVIVORS)
                .offspringSelector(new TournamentSelector<>(TOURNAMENT))
                .alterers(new UniformCrossover<>(SWAPS, 0.5), new LineCrossover<>(BLENDS), new Steps<>(rate))
                .executor(Runnable::run)
                .build();
        Random random = new Random(seed);
        RandomRegistry.using(random, unused -> {
            List<Genotype<DoubleGene>> first = IntStream.range(0, individuals)
                    .mapToObj(index -> near((double) index / individuals, random))
                    .toList();
            engine.stream(first).takeWhile(generation -> goesOn.getAsBoolean()).forEach(generation -> {});
        });
    }

    /** Returns an individual that sets about a share of the keys. */
    private Genotype<DoubleGene> near(double share, Random random) {
        return Genotype.of(DoubleChromosome.of(sizes.stream()
                .map(size -> DoubleGene.of(
                        random.nextDouble() < share
                                ? random.nextDouble(UNSET_END, 1 - UNSET_END)
                                : (1 + random.nextDouble(-UNSET_END, UNSET_END)) % 1,
                        0,
                        1))
                .toList()));
    }

    private List<Integer> picks(Genotype<DoubleGene> genotype) {
        return IntStream.range(0, sizes.size())
                .mapToObj(key -> {
                    double place = (genotype.chromosome().get(key).doubleValue() - UNSET_END) / (1 - 2 * UNSET_END);
                    return place < 0 || place >= 1 ? UNSET : (int) (place * sizes.get(key));
                })
                .toList();
    }

    /**
     * The library's mutators leave most individuals alone and change many genes of the rest, by about a quarter of the
     * range. To settle near a limit takes few and small changes of each.
     */
    private static final class Steps<S extends Comparable<? super S>> extends Mutator<DoubleGene, S> {
        private final double rate;

        Steps(double rate) {
            super(1);
            this.rate = rate;
        }

        @Override
        protected DoubleGene mutate(DoubleGene gene, RandomGenerator random) {
            if (random.nextDouble() >= rate) {
                return gene;
            }
            if (random.nextDouble() < JUMPS) {
                return gene.newInstance(random.nextDouble());
            }
            double step = SMALLEST_STEP * StrictMath.pow(LARGEST_STEP / SMALLEST_STEP, random.nextDouble());
            return gene.newInstance(
                    Math.max(0, Math.min(Math.nextDown(1.0), gene.doubleValue() + step * random.nextGaussian())));
        }
    }
}
