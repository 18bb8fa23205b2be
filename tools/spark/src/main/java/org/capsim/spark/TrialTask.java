package org.capsim.spark;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;
import org.capsim.analysis.sweep.Grid;
import org.capsim.kernel.Plugins;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What an executor does with a trial. Only bytes travel, so it does not matter which serializer the cluster is set to. */
final class TrialTask extends AbstractFunction1<Iterator<byte[]>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** An executor loads the plugins once, and keeps as many workloads unpacked as its memory allows. */
    private static final Map<String, Plugins> PLUGINS = new ConcurrentHashMap<>();

    private static final Cache<String, Grid> GRIDS =
            CacheBuilder.newBuilder().softValues().build();

    private final String application;
    private final Broadcast<byte[]> jars;
    private final ArrayList<Broadcast<byte[]>> plans;

    TrialTask(String application, Broadcast<byte[]> jars, List<Broadcast<byte[]>> plans) {
        this.application = application;
        this.jars = jars;
        this.plans = new ArrayList<>(plans);
    }

    @Override
    public byte[] apply(Iterator<byte[]> partition) {
        Grid.Trial trial = Values.unpack(partition.next(), Grid.Trial.class);
        Broadcast<byte[]> plan = plans.get(trial.grid());
        Grid grid = GRIDS.asMap()
                .computeIfAbsent(key(plan), unused -> Grid.of(Values.unpack(plan.value(), Grid.Plan.class), plugins()));
        return Values.pack(grid.run(trial));
    }

    private Plugins plugins() {
        return PLUGINS.computeIfAbsent(
                key(jars),
                unused -> Values.unpack(jars.value(), PluginJars.class).loadIn(Path.of(SparkFiles.getRootDirectory())));
    }

    private String key(Broadcast<?> broadcast) {
        return application + "/" + broadcast.id();
    }
}
