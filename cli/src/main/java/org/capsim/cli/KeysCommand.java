package org.capsim.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.capsim.analysis.Change;
import org.capsim.analysis.Keys;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.Suggestions;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.SettingText;
import org.capsim.kernel.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "List the keys that --set, --against and --vary take, with their values and where those come from.",
        footer = {
            "",
            "Examples:",
            "  capsim keys uclamp",
            "  capsim keys hz --settings examples/hot-phone.settings.json"
        })
final class KeysCommand implements Callable<Integer> {
    private static final int WIDTH = 100;

    private final Console console;

    @Parameters(
            paramLabel = "WORD",
            arity = "0..1",
            description = "List only the keys that have this in their name or Linux's.")
    private String word = "";

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    KeysCommand(Console console) {
        this.console = console;
    }

    /** Returns the names of the keys that no plugin declares, for a command's help. */
    static String overview() {
        Keys keys = Keys.of(Plugins.builtIn());
        Set<String> declared = keys.valuesUnder(Settings.DEFAULT).keySet();
        String forms = keys.all().stream()
                .filter(key -> !declared.contains(key.name())
                        || key.name().equals("governor")
                        || key.name().equals("kernel"))
                .map(Key::form)
                .collect(Collectors.joining(", "));
        return "\nKeys:\n"
                + (forms + ", and each decision and option. 'capsim keys' explains them all. ")
                        .replaceAll("(.{1," + (WIDTH - 2) + "}) ", "  $1\n");
    }

    @Override
    public Integer call() {
        Setup setup = settings.read(console);
        Settings given = setup.settings();
        Settings ofKernel = setup.plugins().withKernelChoices(given);
        Map<String, String> values = setup.keys().valuesUnder(given);
        String wanted = word.toLowerCase(Locale.ROOT);
        List<Key<?>> keys = setup.keys().all().stream()
                .filter(key ->
                        (key.names() + key.linuxName()).toLowerCase(Locale.ROOT).contains(wanted)
                                || setup.keys().find(word).equals(Optional.of(key)))
                .toList();
        if (keys.isEmpty()) {
            throw new InputException("no key has " + Printable.quoted(word) + " in its name; "
                    + Suggestions.nearest(
                                    word,
                                    setup.keys().all().stream().map(Key::name).toList())
                            .map(meant -> "did you mean '" + meant + "'?")
                            .orElse("'capsim keys' lists them all"));
        }
        for (Key<?> key : keys) {
            List<String> lines = new ArrayList<>(List.of(key.help()));
            if (!key.linuxName().isEmpty()) {
                lines.add("In Linux: " + key.linuxName());
            }
            List<Change> own = setup.changes().stream()
                    .filter(change -> setup.keys().find(change.key()).equals(Optional.of(key)))
                    .toList();
            if (key.scopeOf("").isPresent()
                    && values.containsKey(key.name())
                    && own.stream().noneMatch(change -> key.names().contains(SettingText.optionName(change.key())))) {
                boolean chosen = ofKernel.options().containsKey(key.name())
                        || (ofKernel.decisions().containsKey(key.name())
                                && !key.name().equals("kernel"))
                        || (key.name().equals("governor") && ofKernel.governorChosen());
                lines.add(key.name() + "=" + values.get(key.name())
                        + (chosen ? ", from kernel " + values.get("kernel") : ", by default"));
            }
            own.forEach(change -> lines.add(change + ", from " + change.origin()));
            console.print(Printable.line(key.form() + " (" + key.accepted() + ")") + "\n");
            lines.forEach(line -> console.print("    " + Printable.line(console.asTyped(line)) + "\n"));
        }
        return ExitStatus.DONE;
    }
}
