package org.capsim.kernel.internal.thermal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.ThermalZone.Trip;
import org.capsim.api.board.ThermalZone.TripType;
import org.capsim.api.thermal.Cooler;
import org.capsim.api.thermal.Zone;
import org.capsim.kernel.internal.time.SimTime;

/** One thermal zone: its readings, the trips that are crossed, and when it reads next. After {@code thermal_core.c}. */
final class ZoneState implements Zone {
    static final Option<Boolean> HYSTERESIS = Option.flag(
            "thermal_hysteresis",
            true,
            "Lets a thermal trip act until the temperature is its hysteresis below it, and polls quickly for just that long; otherwise polling is quick while a passive trip holds a clock.");

    /** The timer wheel has levels of this many slots, each eight times as coarse as the one before. */
    private static final int WHEEL_SLOTS = 63;

    private static final int WHEEL_LEVEL_SHIFT = 3;

    private final ThermalZone description;
    private final ThermalHost host;
    private final boolean heedsHysteresis;
    private final List<List<CoolingDevice.Instance>> instances = new ArrayList<>();
    private final List<List<Cooler>> coolers = new ArrayList<>();
    private final boolean[] crossed;
    private int temperature;
    private int previous;

    /** Takes the reading from before the run. */
    ZoneState(
            ThermalZone description,
            int temperature,
            List<CoolingDevice> devices,
            ThermalHost host,
            Settings settings) {
        this.description = description;
        this.temperature = temperature;
        this.host = host;
        heedsHysteresis = settings.get(HYSTERESIS);
        crossed = new boolean[description.trips().size()];
        for (Trip trip : description.trips()) {
            instances.add(bind(trip, devices));
            coolers.add(List.copyOf(instances.get(instances.size() - 1)));
        }
    }

    /** A map may name several CPUs of a clock, which is bound once. */
    private List<CoolingDevice.Instance> bind(Trip trip, List<CoolingDevice> devices) {
        List<CoolingDevice.Instance> bound = new ArrayList<>();
        for (CoolingDevice device : devices) {
            trip.cooling().stream()
                    .filter(map -> device.serves(map.cpu()))
                    .findFirst()
                    .ifPresent(map -> device.bind(map, inWords(trip))
                            .ifPresentOrElse(
                                    bound::add,
                                    () -> host.warn(inWords(trip) + " asks for cooling states that CPU " + map.cpu()
                                            + " lacks, so Linux does not bind it")));
        }
        return bound;
    }

    private String inWords(Trip trip) {
        return "thermal zone " + description.name() + " at its "
                + BigDecimal.valueOf(trip.millidegrees(), 3)
                        .stripTrailingZeros()
                        .toPlainString() + " C trip " + trip.name();
    }

    void read(int millidegrees) {
        previous = temperature;
        temperature = millidegrees;
        for (int i = 0; i < crossed.length; i++) {
            Trip trip = description.trips().get(i);
            crossed[i] = temperature >= threshold(i);
            if (crossed[i] && trip.type() == TripType.CRITICAL) {
                host.warn(
                        inWords(trip) + " reached a critical temperature, at which Linux shuts down; the run went on");
            }
        }
    }

    private int threshold(int trip) {
        return description.trips().get(trip).millidegrees()
                - (crossed[trip] ? description.trips().get(trip).hysteresis() : 0);
    }

    /** Returns the highest temperature below the last reading at which the sensor interrupts. */
    int lowAlarm() {
        int low = -ThermalZone.MAX_MILLIDEGREES;
        for (int i = 0; i < crossed.length; i++) {
            low = crossed[i] ? Math.max(low, threshold(i) - 1) : low;
        }
        return low;
    }

    int highAlarm() {
        int high = Integer.MAX_VALUE;
        for (int i = 0; i < crossed.length; i++) {
            high = crossed[i] ? high : Math.min(high, threshold(i));
        }
        return high;
    }

    /** Returns when the zone polls next, or {@link SimTime#NEVER}. */
    long nextPoll() {
        int delayMs = isPassive() && description.passiveDelayMs() > 0
                ? description.passiveDelayMs()
                : description.pollingDelayMs();
        if (delayMs == 0) {
            return SimTime.NEVER;
        }
        long jiffies = (delayMs * 1_000_000L + host.tickNs() - 1) / host.tickNs();
        int shift = 0;
        while (jiffies >= (long) WHEEL_SLOTS << shift) {
            shift += WHEEL_LEVEL_SHIFT;
        }
        // A timer of the wheel never fires early, so it goes into the slot after its own.
        return host.timeOfJiffy((((host.jiffies() + jiffies) >> shift) + 1) << shift);
    }

    private boolean isPassive() {
        for (int i = 0; i < crossed.length; i++) {
            if (description.trips().get(i).type() == TripType.PASSIVE
                    && (heedsHysteresis
                            ? crossed[i]
                            : instances.get(i).stream().anyMatch(CoolingDevice.Instance::hasRequest))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public ThermalZone description() {
        return description;
    }

    @Override
    public int temperature() {
        return temperature;
    }

    @Override
    public int previousTemperature() {
        return previous;
    }

    @Override
    public boolean isCrossed(int trip) {
        return heedsHysteresis
                ? crossed[trip]
                : temperature >= description.trips().get(trip).millidegrees();
    }

    @Override
    public List<Cooler> coolers(int trip) {
        return coolers.get(trip);
    }
}
