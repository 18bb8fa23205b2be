package org.capsim.kernel.internal.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.rule.NamedRule;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleEditor;
import org.capsim.api.rule.RuleList;
import org.jspecify.annotations.Nullable;

/** The rule lists of one run. It collects the picked edits, and makes them as each list is composed. */
final class RuleLists implements RuleBook {
    private final Consumer<RuleLists> collectEdits;
    private final List<Edit> edits = new ArrayList<>();
    private final List<Composed> composed = new ArrayList<>();
    private boolean collected;

    /**
     * One edit of one list.
     *
     * @param author the extension that asks for it, or null if the settings do
     */
    private record Edit(String list, @Nullable RegisteredExtension<?> author, Consumer<List<NamedRule>> action) {}

    private record Composed(RuleList<?> list, List<NamedRule> rules) {}

    /** The edits are collected only when the first list is composed, since their authors may inject the kernel. */
    RuleLists(Consumer<RuleLists> collectEdits) {
        this.collectEdits = collectEdits;
    }

    @Override
    @SuppressWarnings("unchecked") // An editor adds to a list only rules of that list's type.
    public <R extends NamedRule> List<R> compose(RuleList<R> list, List<R> defaults) {
        collect();
        List<NamedRule> rules = new ArrayList<>(defaults);
        for (Edit edit : edits) {
            if (edit.list.equals(list.name())) {
                apply(edit, rules);
            }
        }
        composed.add(new Composed(list, List.copyOf(rules)));
        return (List<R>) List.copyOf(rules);
    }

    private void collect() {
        if (!collected) {
            collected = true;
            collectEdits.accept(this);
        }
    }

    private static void apply(Edit edit, List<NamedRule> rules) {
        try {
            edit.action.accept(rules);
        } catch (InputException e) {
            String fault = "the rule list '" + edit.list + "' " + e.getMessage();
            throw edit.author == null
                    ? new InputException(fault, e)
                    : new PluginException(edit.author + " cannot be used: " + fault, e);
        }
    }

    Map<RuleList<?>, List<NamedRule>> composed() {
        Map<RuleList<?>, List<NamedRule>> byList = new LinkedHashMap<>();
        composed.forEach(each -> byList.put(each.list(), each.rules()));
        return Collections.unmodifiableMap(byList);
    }

    /** Returns a warning for each list that a user has had edited but that nothing in the run follows. */
    List<String> unusedEdits(List<String> usersChanges) {
        collect();
        List<String> names = composed.stream().map(each -> each.list().name()).toList();
        return edits.stream()
                .filter(edit -> !names.contains(edit.list)
                        && (edit.author == null
                                || (edit.author.extension().point().equals(ExtensionPoint.RULES)
                                        && usersChanges.contains(
                                                edit.author.extension().name()))))
                .map(edit -> "the change to the rule list '" + edit.list
                        + "' has no effect, as nothing in this run follows such a list"
                        + Suggestions.nearest(edit.list, names)
                                .map(meant -> "; did you mean '" + meant + "'?")
                                .orElse(""))
                .distinct()
                .toList();
    }

    /** Drops a rule that the settings name as {@code LIST/RULE}. */
    void drop(String qualifiedName) {
        String[] parts = qualifiedName.split("/", 2);
        if (parts.length < 2) {
            throw new InputException(
                    "'-" + qualifiedName + "' names no rule; write -LIST/RULE, as 'capsim plugins --rules' lists them");
        }
        edits.add(new Edit(parts[0], null, rules -> rules.remove(position(rules, parts[1]))));
    }

    RuleEditor editorFor(RegisteredExtension<?> author) {
        return new RuleEditor() {
            @Override
            public <R extends NamedRule> void addFirst(RuleList<R> list, R rule) {
                edit(list, rules -> insert(rules, 0, rule));
            }

            @Override
            public <R extends NamedRule> void addBefore(RuleList<R> list, String name, R rule) {
                edit(list, rules -> insert(rules, position(rules, name), rule));
            }

            @Override
            public <R extends NamedRule> void addLast(RuleList<R> list, R rule) {
                edit(list, rules -> insert(rules, rules.size(), rule));
            }

            @Override
            public <R extends NamedRule> void swap(RuleList<R> list, String name, R rule) {
                edit(list, rules -> {
                    int place = position(rules, name);
                    rules.remove(place);
                    insert(rules, place, rule);
                });
            }

            @Override
            public void drop(RuleList<?> list, String name) {
                edit(list, rules -> rules.remove(position(rules, name)));
            }

            @Override
            public <R extends NamedRule> void replaceAll(RuleList<R> list, List<R> others) {
                edit(list, rules -> {
                    rules.clear();
                    others.forEach(rule -> insert(rules, rules.size(), rule));
                });
            }

            private void edit(RuleList<?> list, Consumer<List<NamedRule>> action) {
                edits.add(new Edit(list.name(), author, action));
            }
        };
    }

    private static void insert(List<NamedRule> rules, int place, NamedRule rule) {
        if (namesOf(rules).contains(rule.name())) {
            throw new InputException("has a rule '" + rule.name() + "' already; choose another name");
        }
        rules.add(place, rule);
    }

    private static int position(List<NamedRule> rules, String name) {
        List<String> names = namesOf(rules);
        if (!names.contains(name)) {
            throw new InputException("has no rule '" + name + "'; " + Suggestions.cure(name, names));
        }
        return names.indexOf(name);
    }

    private static List<String> namesOf(List<NamedRule> rules) {
        return rules.stream().map(NamedRule::name).toList();
    }
}
