package org.capsim.analysis.report.internal.finding;

import java.util.Optional;
import org.capsim.analysis.internal.account.Series;

/**
 * Something that a reader of the report should know.
 *
 * @param weight how much it matters
 * @param subject the task, the clock or the span that it is about; empty if it is about none
 * @param headline what happened, in one sentence
 * @param detail what else is known of it
 * @param moment its worst episode
 * @param episodes the loops or spans that it is about, with the accounts of their time
 */
public record Finding(
        Weight weight, String subject, String headline, String detail, Moment moment, Optional<Series> episodes) {
    /** How much a finding matters. */
    public enum Weight {
        PROBLEM,
        WARNING,
        NOTE
    }
}
