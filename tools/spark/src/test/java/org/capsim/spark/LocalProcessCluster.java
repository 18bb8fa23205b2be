package org.capsim.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.executor.CoarseGrainedExecutorBackend;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * The master {@code local-processes}, which {@code .ci/spark} submits to. It starts {@code spark.executor.instances} of
 * Spark's executors as child processes. Spark's own {@code local-cluster} would add a standalone master and workers,
 * whose web servers no setting switches off.
 */
public final class LocalProcessCluster implements ExternalClusterManager {
    @Override
    public boolean canCreate(String master) {
        return master.equals("local-processes");
    }

    @Override
    public TaskScheduler createTaskScheduler(SparkContext context, String master) {
        return new TaskSchedulerImpl(context);
    }

    @Override
    public SchedulerBackend createSchedulerBackend(SparkContext context, String master, TaskScheduler scheduler) {
        return new Backend(context, (TaskSchedulerImpl) scheduler);
    }

    @Override
    public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
        ((TaskSchedulerImpl) scheduler).initialize(backend);
    }

    private static final class Backend extends CoarseGrainedSchedulerBackend {
        private final int count;
        private final Path scratch;
        private final List<Process> executors = new ArrayList<>();

        Backend(SparkContext context, TaskSchedulerImpl scheduler) {
            super(scheduler, context.env().rpcEnv());
            count = context.getConf().getInt("spark.executor.instances", 1);
            scratch = Path.of(context.getConf().get("spark.local.dir"));
        }

        @Override
        public void start() {
            super.start();
            for (int id = 0; id < count; id++) {
                executors.add(launch(id));
            }
        }

        /** No task starts before all executors are there, so that whichever is killed has work to lose. */
        @Override
        public boolean sufficientResourcesRegistered() {
            return totalRegisteredExecutors().get() >= count;
        }

        /** A process's CPU time counts towards its parent's only if the parent waits for it. */
        @Override
        public void stop() {
            super.stop();
            executors.forEach(executor -> executor.onExit().join());
        }

        private Process launch(int id) {
            String driver = "spark://" + ENDPOINT_NAME() + "@"
                    + driverEndpoint().address().hostPort();
            List<String> command = new ArrayList<>();
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
            command.addAll(List.of(
                    "-cp", System.getProperty("java.class.path"), CoarseGrainedExecutorBackend.class.getName()));
            command.addAll(List.of("--driver-url", driver, "--app-id", applicationId()));
            command.addAll(List.of("--executor-id", Integer.toString(id), "--hostname", "127.0.0.1", "--cores", "1"));
            try {
                // An executor fetches the application's jar into its working directory.
                Path folder = Files.createTempDirectory(scratch, "executor");
                return new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
