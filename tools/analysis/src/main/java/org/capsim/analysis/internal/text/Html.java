package org.capsim.analysis.internal.text;

/** Builds markup. Tags and attributes are the caller's own constants; all other text is escaped here. */
public final class Html {
    private final StringBuilder markup = new StringBuilder();

    /** Opens an element, given as its name and its attributes. */
    public Html open(String tag) {
        markup.append('<').append(tag).append('>');
        return this;
    }

    public Html close(String name) {
        markup.append("</").append(name).append('>');
        if (name.equals("tr") || name.equals("li")) {
            markup.append('\n');
        }
        return this;
    }

    public Html text(String text) {
        markup.append(Format.escaped(text));
        return this;
    }

    /** Adds an element that holds only text. */
    public Html element(String tag, String text) {
        int space = tag.indexOf(' ');
        return open(tag).text(text).close(space < 0 ? tag : tag.substring(0, space));
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
