package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.capsim.api.Settings;
import org.capsim.api.plugin.Extension;
import org.capsim.kernel.Plugins;
import org.junit.jupiter.api.Test;

class KernelsPageTest {
    private static final Path PAGE = Path.of("docs/reference/kernels.md");
    private static final List<String> KERNELS = List.of("5.10", "5.15", "6.1", "6.6", "6.12", "6.18");
    private static final Pattern TABLE = Pattern.compile("(?m)^\\| Decision or option \\|.*\\n(\\|.*\\n)*");

    @Test
    void thePageListsEveryRuleInWhichTheKernelsDiffer() throws IOException {
        String wanted = TABLE.matcher(Files.readString(PAGE)).replaceFirst(Matcher.quoteReplacement(table()));
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(PAGE, wanted);
        }

        assertThat(Files.readString(PAGE)).isEqualTo(wanted).contains("| `next-task` | cfs |");
    }

    private static String table() {
        Plugins plugins = Plugins.builtIn();
        Map<String, String> defaults = new HashMap<>();
        for (Plugins.Description plugin : plugins.list()) {
            plugin.extensions().stream()
                    .filter(Extension::isDefault)
                    .forEach(usual -> defaults.put(usual.point().name(), usual.name()));
            plugin.options()
                    .forEach(option -> defaults.put(
                            option.name(),
                            option.defaultValue() instanceof Boolean on
                                    ? (on ? "1" : "0")
                                    : option.defaultValue().toString()));
        }
        List<Map<String, String>> choices = KERNELS.stream()
                .map(kernel -> choicesOf(plugins.withKernelChoices(Settings.DEFAULT.withKernel(kernel))))
                .toList();
        return "| Decision or option | " + String.join(" | ", KERNELS) + " |\n" + "|---".repeat(KERNELS.size() + 1)
                + "|\n"
                + choices.stream()
                        .flatMap(kernel -> kernel.keySet().stream())
                        .distinct()
                        .sorted(String.CASE_INSENSITIVE_ORDER)
                        .map(key -> choices.stream()
                                .map(kernel -> kernel.getOrDefault(key, defaults.get(key)))
                                .collect(Collectors.joining(" | ", "| `" + key + "` | ", " |\n")))
                        .collect(Collectors.joining());
    }

    private static Map<String, String> choicesOf(Settings settings) {
        Map<String, String> choices = new HashMap<>(settings.options());
        choices.putAll(settings.decisions());
        choices.remove("kernel");
        return choices;
    }
}
