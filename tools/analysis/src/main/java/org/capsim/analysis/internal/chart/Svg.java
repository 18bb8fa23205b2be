package org.capsim.analysis.internal.chart;

import org.capsim.analysis.internal.text.Format;

/** Builds the shapes of a chart. A style is the caller's own attributes, and a coordinate a number or a percentage. */
public final class Svg {
    private final StringBuilder shapes = new StringBuilder();

    public Svg line(String style, Object x1, Object y1, Object x2, Object y2) {
        return add("line", style + " x1=\"" + x1 + "\" y1=\"" + y1 + "\" x2=\"" + x2 + "\" y2=\"" + y2 + "\"", "");
    }

    public Svg path(String style, String steps) {
        return add("path", style + " d=\"" + steps + "\"", "");
    }

    /** Adds a circle, with a title for the pointer unless that is empty. */
    public Svg circle(String style, Object x, Object y, String title) {
        return add(
                "circle",
                style + " cx=\"" + x + "\" cy=\"" + y + "\"",
                title.isEmpty() ? "" : "<title>" + escaped(title) + "</title>");
    }

    public Svg text(String style, Object x, Object y, String text) {
        return add("text", "x=\"" + x + "\" y=\"" + y + "\" " + style, escaped(text));
    }

    /** Adds an element that holds only text. */
    public Svg element(String name, String text) {
        return add(name, "", escaped(text));
    }

    /** Returns the image, whose opening tag has the attributes. */
    public String render(String attributes) {
        return "<svg " + attributes + ">\n" + shapes + "</svg>\n";
    }

    private Svg add(String name, String attributes, String content) {
        shapes.append('<')
                .append((name + " " + attributes).strip())
                .append(content.isEmpty() ? "/>\n" : ">" + content + "</" + name + ">\n");
        return this;
    }

    /** XML refuses two characters that HTML takes. */
    private static String escaped(String text) {
        return Format.escaped(text).replaceAll("[\\ufffe\\uffff]", "\ufffd");
    }
}
