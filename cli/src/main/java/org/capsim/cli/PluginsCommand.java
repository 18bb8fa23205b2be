package org.capsim.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.capsim.api.Option;
import org.capsim.api.plugin.Extension;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "List the architectures, classes, governors, decisions and options that plugins offer.",
        footer = {"", "Example:", "  capsim plugins --plugin my-plugin.jar"})
final class PluginsCommand implements Callable<Integer> {
    private static final String HOW_TO_PICK =
            "Pick with --arch NAME, --classes NAME,NAME, --governor NAME, --use DECISION=NAME and --set OPTION=VALUE.\n";

    private final Console console;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    PluginsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        StringBuilder text = new StringBuilder();
        for (Plugins.Description plugin : plugins.load(List.of()).list()) {
            text.append(plugin.name() + " (" + Printable.line(plugin.origin()) + ")\n");
            for (Extension<?> extension : plugin.extensions()) {
                String point = (extension.point().isDecision() ? "decision " : "")
                        + extension.point().name();
                String name = (extension.point().isDecision() ? "=" : " ") + extension.name();
                text.append(entry(point + name + (extension.isDefault() ? " (default)" : ""), extension.description()));
            }
            for (Option<?> option : plugin.options()) {
                text.append(entry(
                        "option " + option.name() + "=" + asTyped(option.defaultValue()) + " (" + option.accepted()
                                + ")",
                        option.description()));
            }
            text.append('\n');
        }
        console.print(text + HOW_TO_PICK);
        return ExitStatus.DONE;
    }

    private static String entry(String heading, String description) {
        return "  " + Printable.line(heading) + "\n      " + Printable.line(description) + "\n";
    }

    private static Object asTyped(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? "1" : "0";
        }
        return value;
    }
}
