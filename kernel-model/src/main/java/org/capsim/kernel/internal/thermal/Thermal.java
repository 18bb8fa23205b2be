package org.capsim.kernel.internal.thermal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.sched.Timer;
import org.capsim.api.thermal.ThermalGovernor;
import org.capsim.kernel.internal.time.SimTime;

/** The heat of one run. Zones read the chip when they poll and when it crosses a trip, and their governor cools it. */
public final class Thermal {
    public static final List<Option<?>> OPTIONS = Stream.concat(
                    HeatTerms.OPTIONS.stream(), Stream.of(ZoneState.HYSTERESIS))
            .toList();

    /** Listeners hear of the temperature each time that it has moved by this much. */
    private static final int REPORTING_STEP = 500;

    /** A sensor samples at intervals, so it interrupts no more often than this. */
    private static final long SAMPLING_NS = 1_000_000;

    private final HeatTerms terms;
    private final ThermalHost host;
    private final List<ThermalZone> zones;
    private final Chip chip;
    private final Timer alarm;
    private final List<CoolingDevice> devices;
    private final List<Monitor> monitors = new ArrayList<>();

    private int reported;
    private long sampledAt = -SAMPLING_NS;

    private boolean throttling;
    private long throttlingSince;
    private long throttledNs;
    private long firstThrottledAt = SimTime.NEVER;
    private String firstTrip = "";

    public Thermal(HeatTerms terms, Platform board, ThermalHost host) {
        zones = board.thermalZones();
        this.terms = terms;
        this.host = host;
        chip = new Chip(terms, host.topology(), this::setAlarm, this::restartFigures);
        alarm = host.newDeviceTimer(this::sample);
        reported = chip.millidegrees(0);
        devices = IntStream.range(0, host.topology().policies().size())
                .mapToObj(policy ->
                        new CoolingDevice(host, policy, board.frequencyDomains().get(policy)))
                .filter(CoolingDevice::isOnline)
                .toList();
    }

    /** Returns the listener through which the chip learns what its CPUs do. */
    public SimulationListener chip() {
        return chip;
    }

    /** Starts the zones, once the clocks run. */
    public void start(ThermalGovernor governor, Settings settings) {
        if (zones.stream().noneMatch(ThermalZone::coolsCpus)) {
            host.warn(
                    "no thermal zone of the board cools a CPU, so the chip heats but Linux never throttles it; add thermal-zones to the board, or give a hardware-cap");
        }
        HeatTerms.doubt(settings, zones).ifPresent(host::warn);
        for (ThermalZone zone : zones) {
            monitors.add(new Monitor(
                    monitors.size(),
                    new ZoneState(
                            zone, (int) (1000 * Math.min(terms.ambientC(), terms.startC())), devices, host, settings),
                    governor));
        }
        host.observers().temperatureChanged(0, reported);
        alarm.start(0);
    }

    private void sample() {
        sampledAt = host.now();
        int now = chip.millidegrees(sampledAt);
        if (Math.abs(now - reported) >= REPORTING_STEP) {
            reported = now;
            host.observers().temperatureChanged(sampledAt, now);
        }
        for (Monitor monitor : monitors) {
            if (now <= monitor.low || now >= monitor.high) {
                monitor.queueReading();
            }
        }
        setAlarm();
    }

    private void setAlarm() {
        int low = reported - REPORTING_STEP;
        int high = reported + REPORTING_STEP;
        for (int i = 0; i < monitors.size(); i++) {
            Monitor monitor = monitors.get(i);
            if (!monitor.queued) {
                low = Math.max(low, monitor.low);
                high = Math.min(high, monitor.high);
            }
        }
        int now = chip.millidegrees(host.now());
        long when = now <= low || now >= high ? host.now() : chip.leaves(low, high);
        if (when == SimTime.NEVER) {
            alarm.cancel();
        } else {
            alarm.start(Math.max(when, sampledAt + SAMPLING_NS));
        }
    }

    private void followRequests() {
        String trip = "";
        for (CoolingDevice device : devices) {
            device.followRequests();
            trip = trip.isEmpty() && device.isThrottling() ? device.origin() : trip;
        }
        throttledNs = throttledUntil(host.now());
        throttlingSince = host.now();
        throttling = !trip.isEmpty();
        if (throttling && firstThrottledAt == SimTime.NEVER) {
            firstThrottledAt = host.now();
            firstTrip = trip;
        }
    }

    private void restartFigures(long time) {
        throttledNs = 0;
        throttlingSince = time;
    }

    private long throttledUntil(long time) {
        return throttledNs + (throttling ? time - throttlingSince : 0);
    }

    public Figures figuresAt(long time) {
        return new Figures(
                terms, chip.peakUntil(time), chip.celsius(time), throttledUntil(time), firstThrottledAt, firstTrip);
    }

    /** What has happened so far. Before any throttling, its time is {@link SimTime#NEVER}. */
    public record Figures(
            HeatTerms terms, double peakC, double celsius, long throttledNs, long firstThrottledAt, String firstTrip) {}

    /** Reads one zone, which Linux does in a workqueue. */
    private final class Monitor {
        private final int position;
        private final ZoneState zone;
        private final Runnable governor;
        private final Timer poll = host.newDeviceTimer(this::queueReading);
        private final Runnable reading = this::read;
        private int low;
        private int high;
        private boolean queued;

        Monitor(int position, ZoneState zone, ThermalGovernor chosen) {
            this.position = position;
            this.zone = zone;
            governor = chosen.bind(zone);
            low = zone.lowAlarm();
            high = zone.highAlarm();
            // Polling began long before the run.
            long first = zone.nextPoll();
            if (first != SimTime.NEVER) {
                poll.start(host.random().nextLong(first));
            }
        }

        void queueReading() {
            if (!queued) {
                queued = true;
                host.runInWorker(reading);
            }
        }

        private void read() {
            queued = false;
            zone.read(chip.millidegrees(host.now()));
            host.observers().zoneRead(host.now(), position, zone);
            governor.run();
            followRequests();
            low = zone.lowAlarm();
            high = zone.highAlarm();
            setAlarm();
            long next = zone.nextPoll();
            if (next == SimTime.NEVER) {
                poll.cancel();
            } else {
                poll.start(next);
            }
        }
    }
}
