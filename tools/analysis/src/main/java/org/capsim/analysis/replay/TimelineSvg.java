package org.capsim.analysis.replay;

import java.util.Map;
import java.util.TreeMap;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.Topology;

/** Draws one side's timeline: a lane for each CPU, one for each cluster's clock, and a ruler. */
final class TimelineSvg {
    private static final int LABEL_WIDTH = 90;
    private static final int LANE_HEIGHT = 20;
    private static final int BAR_HEIGHT = 18;
    private static final int RULER_MARKS = 5;

    private final Timeline timeline;
    private final StringBuilder shapes = new StringBuilder();
    private int baseline;

    private TimelineSvg(Timeline timeline) {
        this.timeline = timeline;
    }

    static String draw(SideTotals side, Topology board, String title) {
        TimelineSvg svg = new TimelineSvg(side.timeline);
        for (CpuSet cluster : side.clusters()) {
            cluster.stream().forEach(svg::cpuLane);
            board.policies().stream()
                    .filter(policy -> policy.cpus().containsAll(cluster))
                    .forEach(policy -> svg.clockLane(cluster, policy.maxKhz()));
        }
        svg.ruler();
        return "<svg role=\"img\" aria-label=\"" + title + "\" viewBox=\"" + -LABEL_WIDTH + " 0 "
                + (LABEL_WIDTH + Timeline.COLUMNS) + " " + svg.baseline + "\">\n" + svg.shapes + "</svg>";
    }

    static String colour(int task) {
        return task == Timeline.NAMED_TASKS ? "var(--several)" : "var(--task" + task + ")";
    }

    private void cpuLane(int cpu) {
        startLane("CPU " + cpu);
        Map<Integer, StringBuilder> barsOfTask = new TreeMap<>();
        for (int column = 0; column < Timeline.COLUMNS; column++) {
            double load = timeline.load(cpu, column);
            if (load > 0) {
                addBar(
                        barsOfTask.computeIfAbsent(timeline.busiestTask(cpu, column), unused -> new StringBuilder()),
                        column,
                        load);
            }
        }
        barsOfTask.forEach((task, bars) -> addPath(colour(task), bars));
    }

    private void clockLane(CpuSet cluster, int topKhz) {
        startLane("0-" + Format.frequency(topKhz));
        StringBuilder bars = new StringBuilder();
        for (int column = 0; column < Timeline.COLUMNS; column++) {
            double khz = timeline.khz(cluster, column);
            if (khz > 0) {
                addBar(bars, column, khz / topKhz);
            }
        }
        addPath("var(--clock)", bars);
    }

    private void ruler() {
        baseline += LANE_HEIGHT;
        for (int mark = 0; mark < RULER_MARKS; mark++) {
            addText(mark * Timeline.COLUMNS / RULER_MARKS, "|" + Format.time(mark * timeline.lengthNs() / RULER_MARKS));
        }
    }

    private void startLane(String label) {
        baseline += LANE_HEIGHT;
        shapes.append("<rect y=\"" + (baseline - BAR_HEIGHT) + "\" width=\"" + Timeline.COLUMNS + "\" height=\""
                + BAR_HEIGHT + "\"/>");
        addText(-LABEL_WIDTH, label);
    }

    private void addBar(StringBuilder bars, int column, double share) {
        bars.append("M" + column + ".5 " + baseline + "v-" + Math.max(1, Math.round(Math.min(share, 1) * BAR_HEIGHT)));
    }

    private void addPath(String colour, StringBuilder bars) {
        shapes.append("<path style=\"stroke:" + colour + "\" d=\"" + bars + "\"/>\n");
    }

    private void addText(int x, String text) {
        shapes.append("<text x=\"" + x + "\" y=\"" + (baseline - 5) + "\">" + text + "</text>\n");
    }
}
