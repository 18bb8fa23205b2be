package org.capsim.analysis.report;

/**
 * Something that a reader of the report should know.
 *
 * @param weight how much it matters
 * @param headline what happened, in one sentence
 * @param detail what else is known of it
 * @param source the trouble to whose worst episode it links
 */
record Finding(Weight weight, String headline, String detail, Trouble source) {
    enum Weight {
        PROBLEM,
        WARNING,
        NOTE
    }
}
