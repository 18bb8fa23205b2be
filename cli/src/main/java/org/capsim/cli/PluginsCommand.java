package org.capsim.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "List the kernels, architectures, classes, governors, decisions and options that plugins offer.",
        footer = {"", "Examples:", "  capsim plugins --plugin my-plugin.jar", "  capsim plugins --rules --kernel 6.1"})
final class PluginsCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--rules",
            description = "List the rules of placement and balancing instead, in order, under the settings given.")
    private boolean rules;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    PluginsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Setup setup = settings.read(console);
        console.print(rules ? RuleListing.of(setup, console) : new PluginListing(setup.plugins()).text());
        return ExitStatus.DONE;
    }
}
