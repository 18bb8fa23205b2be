package org.capsim.governor.thermal.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.ThermalZone.Trip;
import org.capsim.api.board.ThermalZone.TripType;
import org.capsim.api.sched.Kernel;
import org.capsim.api.thermal.Cooler;
import org.capsim.api.thermal.ThermalGovernor;
import org.capsim.api.thermal.Zone;

/**
 * From a zone's first passive trip on, shares a budget of power among the clocks of its last, by what each is drawing:
 * {@code gov_power_allocator.c}.
 */
final class PowerAllocator implements ThermalGovernor {
    static final Option<Boolean> FREES_IDLE = Option.flag(
            "power_allocator_frees_idle",
            false,
            "Lets power_allocator leave the clocks free while none draws any power; otherwise they then get none of the budget.");

    /** The contribution that leaves a request as it is. */
    private static final int UNIT_WEIGHT = 1024;

    private final Kernel kernel;
    private final boolean freesIdle;

    @Inject
    PowerAllocator(Kernel kernel, Settings settings) {
        this.kernel = kernel;
        freesIdle = settings.get(FREES_IDLE);
    }

    @Override
    public Runnable bind(Zone zone) {
        List<Trip> trips = zone.description().trips();
        int[] passive = positions(trips, TripType.PASSIVE);
        int[] usable = passive.length > 0 ? passive : positions(trips, TripType.ACTIVE);
        List<Cooler> coolers = usable.length == 0
                ? List.of()
                : zone.coolers(usable[usable.length - 1]).stream()
                        .filter(Cooler::hasPower)
                        .toList();
        if (coolers.isEmpty()) {
            kernel.warn(
                    "power_allocator cools only the clocks of a zone's last passive trip that have an energy model, and "
                            + zone.description().name() + " has none; choose step_wise");
            return () -> {};
        }
        int wanted = trips.get(usable[usable.length - 1]).millidegrees();
        int switchOn = passive.length > 1 ? trips.get(passive[0]).millidegrees() : 0;
        PowerBudget budget = new PowerBudget(sustainable(zone, coolers), wanted, wanted - switchOn);
        return () -> {
            if (passive.length > 1 && zone.temperature() < switchOn) {
                budget.reset();
                coolers.forEach(Cooler::release);
            } else {
                allocate(coolers, budget, zone.temperature());
            }
        };
    }

    private static int[] positions(List<Trip> trips, TripType type) {
        return IntStream.range(0, trips.size())
                .filter(trip -> trips.get(trip).type() == type)
                .toArray();
    }

    /** Without a figure, Linux takes the least that the clocks can draw, which throttles hard. */
    private static long sustainable(Zone zone, List<Cooler> coolers) {
        int given = zone.description().sustainableMilliwatts();
        return given > 0
                ? given
                : coolers.stream()
                        .mapToLong(cooler -> allBusy(cooler, cooler.highestState()))
                        .sum();
    }

    private static long allBusy(Cooler cooler, int state) {
        return (long) cooler.milliwatts(state) * cooler.cpuCount();
    }

    private void allocate(List<Cooler> coolers, PowerBudget budget, int temperature) {
        boolean weighted = coolers.stream().anyMatch(cooler -> cooler.contribution() > 0);
        long[] asked = coolers.stream()
                .mapToLong(cooler -> (long) cooler.presentMilliwatts()
                        * cooler.loadPercent()
                        / 100
                        * (weighted ? cooler.contribution() : UNIT_WEIGHT)
                        / UNIT_WEIGHT)
                .toArray();
        long[] most = coolers.stream()
                .mapToLong(cooler -> allBusy(cooler, cooler.lowestState()))
                .toArray();
        long total = budget.at(temperature, LongStream.of(most).sum());
        long[] granted = freesIdle && LongStream.of(asked).sum() == 0 ? most : share(total, asked, most);
        for (int i = 0; i < granted.length; i++) {
            limitTo(coolers.get(i), granted[i]);
        }
    }

    /** What one clock cannot use goes to the others, by the room that they have left: {@code divvy_up_power}. */
    private static long[] share(long total, long[] asked, long[] most) {
        long[] granted = inProportion(total, asked);
        long[] room = new long[granted.length];
        long unused = 0;
        for (int i = 0; i < granted.length; i++) {
            unused += Math.max(0, granted[i] - most[i]);
            granted[i] = Math.min(granted[i], most[i]);
            room[i] = most[i] - granted[i];
        }
        long[] extra = inProportion(Math.min(unused, LongStream.of(room).sum()), room);
        Arrays.setAll(granted, i -> granted[i] + extra[i]);
        return granted;
    }

    private static long[] inProportion(long total, long[] parts) {
        long sum = Math.max(1, LongStream.of(parts).sum());
        return LongStream.of(parts)
                .map(part -> Math.round((double) part * total / sum))
                .toArray();
    }

    /** Takes the fastest state that keeps within the power at the present load. */
    private static void limitTo(Cooler cooler, long milliwatts) {
        long forOneCpu = milliwatts * 100 / Math.max(1, cooler.loadPercent());
        int state = 0;
        while (state < cooler.highestState() && cooler.milliwatts(state) > forOneCpu) {
            state++;
        }
        cooler.request(state);
    }
}
