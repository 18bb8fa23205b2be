package org.capsim.benchmarks;

/** The least that a Java program can do, against which start-up is measured. */
public final class OneLine {
    private OneLine() {}

    public static void main(String[] args) {
        System.out.println("one line");
    }
}
