package org.capsim.kernel.internal.thermal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.thermal.Cooler;
import org.capsim.api.topology.FrequencyPolicy;

/** Limits one clock to the highest state that any trip asks for: {@code cpufreq_cooling.c}. */
final class CoolingDevice {
    private final ThermalHost host;
    private final int index;

    /** Slowest first. Boost frequencies have their states even while they are switched off. */
    private final List<OperatingPoint> points;

    private final boolean hasPower;
    private final CpuSet cpus;
    private final List<Instance> instances = new ArrayList<>();
    private int state;
    private String origin = "";

    CoolingDevice(ThermalHost host, int index, FrequencyDomain clock) {
        this.host = host;
        this.index = index;
        FrequencyPolicy policy = host.topology().policies().get(index);
        points = clock.boosted().points();
        hasPower = policy.states().get(0).cost() > 0;
        cpus = policy.cpus().and(host.topology().online());
    }

    /** Returns nothing for states that the clock lacks, as Linux then refuses the binding. */
    Optional<Instance> bind(ThermalZone.Cooling map, String tripInWords) {
        int highest = map.highestState() == ThermalZone.Cooling.NO_LIMIT ? points.size() - 1 : map.highestState();
        if (highest >= points.size() || map.lowestState() > highest) {
            return Optional.empty();
        }
        Instance instance = new Instance(map, highest, tripInWords);
        instances.add(instance);
        return Optional.of(instance);
    }

    boolean serves(int cpu) {
        return host.topology().policies().get(index).cpus().contains(cpu);
    }

    boolean isOnline() {
        return !cpus.isEmpty();
    }

    boolean isThrottling() {
        return pointOf(state).khz() < host.topology().policies().get(index).maxKhz();
    }

    /** Returns the trip whose request holds. */
    String origin() {
        return origin;
    }

    void followRequests() {
        int wanted = 0;
        String asker = "";
        for (Instance instance : instances) {
            if (instance.target > wanted) {
                wanted = instance.target;
                asker = instance.tripInWords;
            }
        }
        if (wanted != state || !asker.equals(origin)) {
            state = wanted;
            origin = asker;
            host.cool(index, pointOf(state).khz(), origin);
        }
    }

    private OperatingPoint pointOf(int someState) {
        return points.get(points.size() - 1 - someState);
    }

    final class Instance implements Cooler {
        private static final int NO_TARGET = -1;

        private final ThermalZone.Cooling map;
        private final int highest;
        private final String tripInWords;
        private int target = NO_TARGET;

        private Instance(ThermalZone.Cooling map, int highest, String tripInWords) {
            this.map = map;
            this.highest = highest;
            this.tripInWords = tripInWords;
        }

        boolean hasRequest() {
            return target != NO_TARGET;
        }

        @Override
        public int lowestState() {
            return map.lowestState();
        }

        @Override
        public int highestState() {
            return highest;
        }

        @Override
        public int contribution() {
            return map.contribution();
        }

        @Override
        public int state() {
            return state;
        }

        @Override
        public void request(int wanted) {
            target = Math.max(map.lowestState(), Math.min(wanted, highest));
        }

        @Override
        public void release() {
            target = NO_TARGET;
        }

        @Override
        public int cpuCount() {
            return cpus.size();
        }

        @Override
        public int loadPercent() {
            int sum = 0;
            for (int i = 0; i < cpus.size(); i++) {
                sum += host.utilization(cpus.get(i))
                        * 100
                        / host.runQueue(cpus.get(i)).capacity();
            }
            return sum;
        }

        @Override
        public boolean hasPower() {
            return hasPower;
        }

        @Override
        public int milliwatts(int someState) {
            return hasPower() ? (int) (pointOf(someState).microwatts() / 1000) : 0;
        }

        @Override
        public int presentMilliwatts() {
            int present = 0;
            while (present < points.size() - 1 && pointOf(present).khz() > host.khz(index)) {
                present++;
            }
            return milliwatts(present);
        }
    }
}
