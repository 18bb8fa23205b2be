package org.capsim.formats.internal.sysfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.ThermalZone.Cooling;
import org.capsim.api.board.ThermalZone.Trip;
import org.capsim.api.board.ThermalZone.TripType;
import org.capsim.formats.internal.text.Messages;

/** Reads the zones of /sys/class/thermal that cool CPUs. */
final class SysThermal {
    // /sys does not show how often a zone is read. These are what most device trees give.
    private static final int POLLING_DELAY_MS = 1000;
    private static final int PASSIVE_DELAY_MS = 100;

    /** Before Linux 5.12, a clock's cooling device had the number of its registration in place of its CPU. */
    private static final Pattern CPU_COOLER = Pattern.compile("cpufreq-cpu(\\d{1,4})|thermal-cpufreq-(\\d{1,4})");

    private final SysFiles files;
    private final SysCpus cpus;
    private final List<FrequencyDomain> clocks;

    SysThermal(SysFiles files, SysCpus cpus, List<FrequencyDomain> clocks) {
        this.files = files;
        this.cpus = cpus;
        this.clocks = clocks;
    }

    /** Returns the folder of each zone that is switched on and has a clock among its cooling devices. */
    static List<String> folders(SysFiles files) {
        return files.below("thermal_zone").stream()
                .sorted(Comparator.comparingInt(Integer::parseInt))
                .map(number -> "thermal_zone" + number + "/")
                .filter(folder -> !files.text(folder + "mode").orElse("").equals("disabled"))
                .filter(folder -> files.below(folder).stream()
                        .anyMatch(name -> CPU_COOLER
                                .matcher(files.text(folder + name + "/type").orElse(""))
                                .matches()))
                .toList();
    }

    List<ThermalZone> read(Consumer<String> note) {
        List<ThermalZone> zones = folders(files).stream()
                .map(this::zone)
                .filter(ThermalZone::coolsCpus)
                .toList();
        if (!zones.isEmpty()) {
            note.accept(
                    "/sys does not show how often thermal zones are read or which states their trips may use, so they poll every "
                            + POLLING_DELAY_MS + " ms, and every " + PASSIVE_DELAY_MS
                            + " ms when hot, and use all; the device tree has the figures");
        }
        return zones;
    }

    private ThermalZone zone(String folder) {
        List<Trip> trips = new ArrayList<>();
        for (int number = 0; number < ThermalZone.MAX_TRIPS; number++) {
            trip(folder, number).ifPresent(trips::add);
        }
        return new ThermalZone(
                Messages.oneLine(files.text(folder + "type").orElse(folder.replace("/", ""))),
                POLLING_DELAY_MS,
                PASSIVE_DELAY_MS,
                files.number(folder + "sustainable_power", 0, Integer.MAX_VALUE).orElse(0),
                trips);
    }

    /** A trip that is not in use shows a temperature below absolute zero, or the highest number. */
    private Optional<Trip> trip(String folder, int number) {
        String name = "trip_point_" + number;
        Optional<Integer> temperature = files.number(folder + name + "_temp", Integer.MIN_VALUE, Integer.MAX_VALUE)
                .filter(value -> value > -273_000 && value <= ThermalZone.MAX_MILLIDEGREES);
        String shown = files.text(folder + name + "_type").orElse("");
        return Arrays.stream(TripType.values())
                .filter(type -> temperature.isPresent() && type.name().equalsIgnoreCase(shown))
                .findFirst()
                .map(type -> new Trip(
                        name,
                        type,
                        temperature.orElseThrow(),
                        files.number(folder + name + "_hyst", 0, ThermalZone.MAX_MILLIDEGREES)
                                .orElse(0),
                        cooling(folder, number)));
    }

    private List<Cooling> cooling(String folder, int trip) {
        List<Cooling> found = new ArrayList<>();
        for (String name : files.below(folder)) {
            if (files.text(folder + name + "_trip_point").orElse("").equals(Integer.toString(trip))) {
                int weight = files.number(folder + name + "_weight", 0, Integer.MAX_VALUE)
                        .orElse(0);
                cpuOf(files.text(folder + name + "/type").orElse(""))
                        .ifPresent(cpu -> found.add(new Cooling(cpu, 0, Cooling.NO_LIMIT, weight)));
            }
        }
        return found;
    }

    private Optional<Integer> cpuOf(String coolerType) {
        Matcher type = CPU_COOLER.matcher(coolerType);
        if (!type.matches()) {
            return Optional.empty();
        }
        if (type.group(1) == null) {
            return clocks.stream()
                    .skip(Integer.parseInt(type.group(2)))
                    .findFirst()
                    .map(clock -> clock.cpus().get(0));
        }
        int cpu = Integer.parseInt(type.group(1));
        return cpus.onBoard().contains(cpu) ? Optional.of(cpus.onBoard().indexFrom(cpu)) : Optional.empty();
    }
}
