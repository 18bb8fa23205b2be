package org.capsim.analysis.internal.change;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the keys and values in a text, although a task's name and a path may both contain {@code =}. */
public final class Pairs {
    /** A comma before the next KEY=. Commas inside values, as in {@code classes=rt,cfs}, have no = after them. */
    private static final Pattern SEPARATOR = Pattern.compile(",(?=[^,=]+=)");

    private static final Pattern FILE_KEY = Pattern.compile("\\s*(platform|settings|plugin|complete-from)\\s*=");
    private static final Pattern CGROUP_KEY = Pattern.compile("(?s).*?\\.taskgroup\\s*=");

    private Pairs() {}

    /** Splits a list of pairs, but not inside the name of a file that exists. */
    public static List<String> split(String text, Path folder) {
        List<String> pieces = List.of(SEPARATOR.split(text, -1));
        List<String> pairs = new ArrayList<>();
        int first = 0;
        while (first < pieces.size()) {
            int end = pieces.size();
            while (end > first + 1 && !namesAFile(String.join(",", pieces.subList(first, end)), folder)) {
                end--;
            }
            pairs.add(String.join(",", pieces.subList(first, end)));
            first = end;
        }
        return pairs;
    }

    /** Returns the position of the {@code =} after the key, or -1. It is the last, unless the value is a path. */
    public static int endOfKey(String pair) {
        for (Pattern key : List.of(FILE_KEY, CGROUP_KEY)) {
            Matcher start = key.matcher(pair);
            if (start.lookingAt()) {
                return start.end() - 1;
            }
        }
        return pair.lastIndexOf('=');
    }

    private static boolean namesAFile(String pair, Path folder) {
        Matcher key = FILE_KEY.matcher(pair);
        try {
            return key.lookingAt()
                    && Files.exists(folder.resolve(pair.substring(key.end()).strip()));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
