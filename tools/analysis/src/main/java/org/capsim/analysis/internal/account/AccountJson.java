package org.capsim.analysis.internal.account;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;

/** Writes accounts and constraints for programs. */
public final class AccountJson {
    private AccountJson() {}

    public static void write(JsonGenerator json, TimeAccount account) throws IOException {
        json.writeStartObject();
        json.writeNumberField("count", account.count());
        json.writeNumberField("lengthNs", account.length().toNanos());
        if (account.allowed().isPresent()) {
            json.writeNumberField("allowedNs", account.allowed().get().toNanos());
        }
        Optional<TimeAccount.Part> main = account.mainCause();
        json.writeArrayFieldStart("parts");
        for (TimeAccount.Part part : account.parts()) {
            part(json, part, main.equals(Optional.of(part)));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void part(JsonGenerator json, TimeAccount.Part part, boolean isMain) throws IOException {
        Expense expense = part.expense();
        json.writeStartObject();
        json.writeStringField("use", nameOf(expense.use()));
        json.writeNumberField("timeNs", part.time().toNanos());
        json.writeBooleanField("mainCause", isMain);
        json.writeStringField("task", expense.task());
        json.writeStringField("subject", expense.subject().isEmpty() ? null : expense.subject());
        if (expense.constraint().isPresent()) {
            json.writeFieldName("constraint");
            write(json, expense.constraint().get());
        }
        json.writeStringField("text", Wording.of(expense));
        json.writeNumberField("momentNs", part.moment().toNanos());
        json.writeStringField("thread", part.thread());
        json.writeStringField("rule", part.rule().orElse(null));
        json.writeEndObject();
    }

    public static void write(JsonGenerator json, Constraint constraint) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", nameOf(constraint.kind()));
        json.writeStringField("owner", constraint.owner().orElse(null));
        json.writeStringField("origin", constraint.origin().isEmpty() ? null : constraint.origin());
        if (constraint.value().isPresent()) {
            json.writeNumberField("value", constraint.value().getAsLong());
        }
        json.writeStringField("text", Wording.of(constraint));
        json.writeEndObject();
    }

    /** Returns a constant as {@code low-clock}. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
