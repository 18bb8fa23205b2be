package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.capsim.analysis.sweep.SweepRunner;
import org.capsim.api.CpuSet;
import org.capsim.formats.settings.SettingText;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The commands. Each is a picocli {@code @Command} that returns its {@link ExitStatus}, has an example in its footer,
 * and gets {@code --help} and options of type {@link Path}, {@link Duration} and {@link CpuSet} from here.
 */
final class Commands {
    static final List<String> NAMES = List.of(
            "run", "platform", "explain", "compare", "sweep", "replay", "import", "keys", "plugins", "completion");

    private static final int HELP_WIDTH = 100;

    private Commands() {}

    /** A switch, and not a table of constructors, so that a command's class is loaded only when it is called. */
    private static Callable<Integer> create(String name, Console console, Optional<SweepRunner> runner) {
        return switch (name) {
            case "run" -> new RunCommand(console);
            case "platform" -> new PlatformCommand(console);
            case "explain" -> new ExplainCommand(console);
            case "compare" -> new CompareCommand(console);
            case "replay" -> new ReplayCommand(console);
            case "import" -> new ImportCommand(console);
            case "sweep" -> new SweepCommand(console, runner);
            case "keys" -> new KeysCommand(console);
            case "plugins" -> new PluginsCommand(console);
            case "completion" -> new CompletionCommand(console, () -> all(console));
            default -> throw new IllegalArgumentException("no command " + name);
        };
    }

    static CommandLine all(Console console) {
        return commandLine(NAMES, console, Optional.empty());
    }

    static CommandLine only(String name, Console console, Optional<SweepRunner> runner) {
        return commandLine(List.of(name), console, runner);
    }

    private static CommandLine commandLine(List<String> names, Console console, Optional<SweepRunner> runner) {
        CommandLine root = new CommandLine(rootSpec());
        for (String name : names) {
            CommandLine command = new CommandLine(create(name, console, runner));
            CommandSpec spec = command.getCommandSpec().addOption(helpOption());
            spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
            root.addSubcommand(name, command);
        }
        return root.registerConverter(Path.class, console::path)
                .registerConverter(Duration.class, SettingText::duration)
                .registerConverter(CpuSet.class, CpuSet::parse)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(26);
    }

    private static CommandSpec rootSpec() {
        CommandSpec spec = CommandSpec.create().name("capsim").addOption(helpOption());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        spec.usageMessage()
                .customSynopsis("capsim COMMAND [OPTIONS]")
                .description("Shows what Linux will do with a workload on an asymmetric machine, and why.")
                .footer(
                        "",
                        "Example:",
                        "  capsim run examples/ui.json --platform rk3399",
                        "",
                        "'capsim COMMAND --help' lists a command's options, with an example.",
                        "Exit status: 0 done, 1 an --expect failed, 2 bad usage or input, 3 a plugin or internal fault.");
        return spec;
    }

    private static OptionSpec helpOption() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }
}
