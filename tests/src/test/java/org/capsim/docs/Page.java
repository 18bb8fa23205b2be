package org.capsim.docs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.support.ProjectFiles;

/** A page of the manual, with its fenced blocks. */
record Page(Path file, List<String> lines) {
    /** Marks the page that {@link GuideTest} follows; its commands are not typed in the project's root. */
    private static final String GUIDE_MARK = "<!-- followed in a copy of examples/plugin -->";

    /**
     * A fenced block.
     *
     * @param lead the last line of text before the block
     * @param firstLine the index in the page of the first line inside the fences
     */
    record Block(String language, String lead, int firstLine, List<String> lines) {
        String text() {
            return String.join("\n", lines) + "\n";
        }
    }

    static Stream<Page> all() {
        return ProjectFiles.endingIn(".md").stream().map(Page::read);
    }

    static Page read(Path file) {
        return new Page(file, ProjectFiles.read(file).lines().toList());
    }

    boolean isGuide() {
        return lines.contains(GUIDE_MARK);
    }

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        String lead = "";
        int at = 0;
        while (at < lines.size()) {
            String line = lines.get(at++);
            if (line.strip().startsWith("```")) {
                int first = at;
                while (!lines.get(at).strip().equals("```")) {
                    at++;
                }
                List<String> content = lines.subList(first, at++).stream()
                        .map(text -> text.substring(Math.min(text.length(), line.indexOf('`'))))
                        .toList();
                blocks.add(new Block(line.strip().substring(3), lead, first, content));
                lead = "";
            } else if (!line.isBlank()) {
                lead = line;
            }
        }
        return blocks;
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
