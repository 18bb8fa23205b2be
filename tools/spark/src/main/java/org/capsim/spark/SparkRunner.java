package org.capsim.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.capsim.analysis.sweep.Grid;
import org.capsim.analysis.sweep.SweepRunner;
import org.capsim.api.plugin.PluginException;
import org.jspecify.annotations.Nullable;
import scala.Function2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Makes each trial a task. Spark schedules the tasks and retries them; this class only puts their results in order. */
final class SparkRunner implements SweepRunner, AutoCloseable {
    /** Connected at the first trial, so that bad input and the reading of traces hold up no cluster. */
    private @Nullable JavaSparkContext spark;

    private @Nullable TrialTask task;
    private List<Grid> shipped = List.of();

    @Override
    public void run(List<Grid> grids, List<Grid.Trial> trials, Consumer<Grid.Measurement> results) {
        JavaSparkContext context = connect();
        if (task == null || !shipped.equals(grids)) {
            task = ship(context, grids);
            shipped = grids;
        }
        RDD<byte[]> tasks = context.parallelize(
                        trials.stream().map(Values::pack).toList(), trials.size())
                .rdd();
        for (CompletableFuture<byte[]> answer : start(context, tasks, task, trials.size())) {
            try {
                results.accept(Values.unpack(answer.join(), Grid.Measurement.class));
            } catch (CompletionException e) {
                String reason = String.valueOf(
                                Objects.requireNonNullElse(e.getCause(), e).getMessage())
                        .lines()
                        .findFirst()
                        .orElse("");
                throw new PluginException(
                        "Spark gave up (" + reason + "); with --out, the same command resumes the sweep", e);
            }
        }
    }

    @Override
    public void close() {
        if (spark != null) {
            spark.close();
        }
    }

    private JavaSparkContext connect() {
        if (spark == null) {
            spark = new JavaSparkContext(new SparkConf()
                    .setIfMissing("spark.app.name", "capsim sweep")
                    .setIfMissing("spark.log.level", "WARN"));
        }
        return spark;
    }

    /** Each workload is a broadcast of its own, so that an executor fetches it once, and only if it needs it. */
    private static TrialTask ship(JavaSparkContext context, List<Grid> grids) {
        List<Broadcast<byte[]>> plans = new ArrayList<>();
        grids.forEach(grid -> plans.add(context.broadcast(Values.pack(grid.plan()))));
        return new TrialTask(
                context.sc().applicationId(),
                context.broadcast(Values.pack(PluginJars.of(grids.get(0).plugins()))),
                plans);
    }

    /** Returns each task's answer to come. The job has a thread of its own, as rows are written while it runs. */
    private static List<CompletableFuture<byte[]>> start(
            JavaSparkContext context, RDD<byte[]> tasks, TrialTask task, int count) {
        List<CompletableFuture<byte[]>> answers =
                Stream.generate(CompletableFuture<byte[]>::new).limit(count).toList();
        Function2<Object, byte[], BoxedUnit> onAnswer = (index, answer) -> {
            answers.get((Integer) index).complete(answer);
            return BoxedUnit.UNIT;
        };
        Thread job = new Thread(
                () -> {
                    try {
                        context.sc().runJob(tasks, task, onAnswer, ClassTag.<byte[]>apply(byte[].class));
                    } catch (Throwable e) {
                        answers.forEach(answer -> answer.completeExceptionally(e));
                    }
                },
                "capsim-job");
        job.setDaemon(true);
        job.start();
        return answers;
    }
}
