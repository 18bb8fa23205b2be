package org.capsim.formats.internal.lisa;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.Messages;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A YAML node with its place in the file. No object is made from a tag, so the Python classes in a file are only data. */
final class YamlValue {
    private static final int MAX_ALIASES = 100_000;

    /** The parser's time grows with the square of a value's length, and it checks its own limit only between values. */
    private static final int MAX_CHARACTERS = 3 << 20;

    private static final int MAX_DEPTH = 50;

    private final Node node;
    private final String source;

    private YamlValue(Node node, String source) {
        this.node = node;
        this.source = source;
    }

    static YamlValue parse(String text, String source) {
        if (text.length() > MAX_CHARACTERS) {
            throw new InputException(source + ": is larger than the limit of " + (MAX_CHARACTERS >> 20)
                    + " MiB for YAML; give the platform-info alone, as LISA wrote it");
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_CHARACTERS);
        options.setNestingDepthLimit(MAX_DEPTH);
        // An alias is never expanded, and LISA's energy model has several for each CPU.
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setTagInspector(tag -> true);
        try {
            return new YamlValue(new Yaml(options).compose(new StringReader(text)), source);
        } catch (MarkedYAMLException e) {
            throw new InputException(
                    place(source, e.getProblemMark()) + ": " + Messages.oneLine(String.valueOf(e.getProblem()))
                            + "; correct the YAML",
                    e);
        } catch (YAMLException e) {
            if (String.valueOf(e.getMessage()).startsWith("Nesting Depth")) {
                throw new InputException(
                        source + ": is nested deeper than the limit of " + MAX_DEPTH
                                + " for YAML; give the file as LISA wrote it",
                        e);
            }
            throw new InputException(
                    source + ": " + Messages.oneLine(String.valueOf(e.getMessage())) + "; correct the YAML", e);
        }
    }

    /** Returns a mapping's member, unless it is absent or null. */
    Optional<YamlValue> find(String key) {
        return node instanceof MappingNode
                ? entries().stream()
                        .filter(entry -> entry.getKey().is(key))
                        .map(Map.Entry::getValue)
                        .filter(value -> !value.is("null"))
                        .findFirst()
                : Optional.empty();
    }

    /** Returns the pairs of a mapping, or of an ordered one, which is a list of mappings. */
    List<Map.Entry<YamlValue, YamlValue>> entries() {
        List<Map.Entry<YamlValue, YamlValue>> entries = new ArrayList<>();
        for (YamlValue part : node instanceof SequenceNode ? elements() : List.of(this)) {
            if (!(part.node instanceof MappingNode mapping)) {
                throw part.error("this should be a mapping of keys to values");
            }
            for (NodeTuple pair : mapping.getValue()) {
                entries.add(Map.entry(
                        new YamlValue(pair.getKeyNode(), source), new YamlValue(pair.getValueNode(), source)));
            }
        }
        return entries;
    }

    List<YamlValue> elements() {
        if (!(node instanceof SequenceNode sequence)) {
            throw error("this should be a list");
        }
        return sequence.getValue().stream()
                .map(element -> new YamlValue(element, source))
                .toList();
    }

    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("this should be a single value");
        }
        return Messages.oneLine(scalar.getValue());
    }

    double number(double min, double max) {
        double value = text().matches("\\d{1,18}(\\.\\d{0,30})?") ? Double.parseDouble(text()) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw error(Messages.quote(text()) + " should be a number from " + (long) min + " to " + (long) max);
        }
        return value;
    }

    int integer(int min, int max) {
        return (int) Math.round(number(min, max));
    }

    InputException error(String fault) {
        return new InputException(
                place(source, node.getStartMark()) + ": " + fault + "; give the file as LISA wrote it");
    }

    private boolean is(String text) {
        return node instanceof ScalarNode scalar && scalar.getValue().equals(text);
    }

    private static String place(String source, Mark mark) {
        return source + ":" + (mark.getLine() + 1) + ":" + (mark.getColumn() + 1);
    }
}
