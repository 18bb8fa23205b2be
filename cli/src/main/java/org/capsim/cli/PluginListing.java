package org.capsim.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.capsim.analysis.Keys;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Plugins;

/** What each plugin offers, with each decision's and each option's value in every kernel that differs. */
final class PluginListing {
    private static final String HOW_TO_PICK =
            "Pick with --kernel NAME, --arch NAME, --classes NAME,NAME, --governor NAME, --use DECISION=NAME and\n--set OPTION=VALUE.\n";

    private final Plugins plugins;

    /** By name, the values in force under each kernel. */
    private final Map<String, Map<String, String>> kernels = new LinkedHashMap<>();

    PluginListing(Plugins plugins) {
        this.plugins = plugins;
        Keys keys = Keys.of(plugins);
        keys.find("kernel")
                .orElseThrow()
                .choices()
                .forEach(kernel -> kernels.put(kernel, keys.valuesUnder(Settings.DEFAULT.withKernel(kernel))));
    }

    String text() {
        StringBuilder text = new StringBuilder();
        for (Plugins.Description plugin : plugins.list()) {
            text.append(plugin.name() + " (" + Printable.line(plugin.origin()) + ")\n");
            plugin.extensions().forEach(extension -> text.append(entry(extension)));
            plugin.options().forEach(option -> text.append(entry(option)));
            plugin.metrics().forEach(metric -> text.append(lines("metric " + metric.name(), metric.description(), "")));
            text.append('\n');
        }
        return text + HOW_TO_PICK;
    }

    private String entry(Extension<?> extension) {
        ExtensionPoint<?> point = extension.point();
        String mark = extension.isDefault() ? " (default)" : "";
        if (!point.isDecision() || point.equals(ExtensionPoint.KERNEL)) {
            return lines(point.name() + " " + extension.name() + mark, extension.description(), "");
        }
        String byKernel = extension.isDefault() ? byKernel(point.name()) : "";
        return lines("decision " + point.name() + "=" + extension.name() + mark, extension.description(), byKernel);
    }

    private String entry(Option<?> option) {
        return lines(
                "option " + option.name() + "=" + asTyped(option.defaultValue()) + " (" + option.accepted() + ")",
                option.description(),
                byKernel(option.name()));
    }

    /** Returns nothing if the kernels agree. */
    private String byKernel(String key) {
        if (kernels.values().stream().map(values -> values.get(key)).distinct().count() < 2) {
            return "";
        }
        return kernels.entrySet().stream()
                .map(kernel -> kernel.getValue().get(key) + " in " + kernel.getKey())
                .collect(Collectors.joining(", ", "By kernel: ", "."));
    }

    private static String lines(String heading, String description, String byKernel) {
        return "  " + Printable.line(heading) + "\n      " + Printable.line(description) + "\n"
                + (byKernel.isEmpty() ? "" : "      " + Printable.line(byKernel) + "\n");
    }

    private static String asTyped(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? "1" : "0";
        }
        return value.toString().isEmpty() ? "none" : value.toString();
    }
}
