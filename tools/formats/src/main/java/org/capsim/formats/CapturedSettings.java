package org.capsim.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.formats.internal.sysfs.SysSettings;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.settings.SettingsFile;

/** The settings that were in force on a machine when {@code capture-board.sh} ran there. */
public final class CapturedSettings {
    private static final Pattern CLOCK_OR_CGROUP = Pattern.compile("^cpu\\d+\\.|^/.*?\\.(?=cpu\\.)");

    private CapturedSettings() {}

    /**
     * Reads a capture, as a folder or a tar archive. The warnings say what is missing from it, or is not modelled.
     *
     * @param known the options of the plugins; others are left out, as are those that have their default
     * @throws InputException if the file is no capture
     */
    public static SettingsFile read(Path capture, List<Option<?>> known) {
        SettingsFile captured = SysSettings.read(capture);
        Settings all = captured.settings();
        List<String> warnings = new ArrayList<>(captured.warnings());
        Map<String, String> kept = new TreeMap<>();
        all.options().forEach((key, value) -> {
            String name = CLOCK_OR_CGROUP.matcher(key).replaceFirst("");
            Optional<Option<?>> option = known.stream()
                    .filter(candidate -> candidate.name().equals(name))
                    .findFirst();
            try {
                if (name.equals("governor")
                        || (option.isPresent()
                                && !option.get()
                                        .parse(value)
                                        .equals(option.get().defaultValue()))) {
                    kept.put(key, value);
                }
            } catch (InputException e) {
                warnings.add(Messages.oneLine(capture + ": " + e.getMessage() + "; it is left out"));
            }
        });
        return new SettingsFile(
                new Settings(
                        all.architecture(),
                        all.classes(),
                        all.governor(),
                        all.decisions(),
                        kept,
                        all.cpusets(),
                        all.offline(),
                        all.caps(),
                        all.taskGroups(),
                        all.floors(),
                        all.governorChosen()),
                List.of(),
                warnings);
    }
}
