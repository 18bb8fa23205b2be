package org.capsim.formats.internal.json;

import static org.capsim.formats.internal.text.Messages.oneLine;
import static org.capsim.formats.internal.text.Messages.quote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords Jackson's syntax errors, which speak of its own features and internals, for the author of the file. */
final class SyntaxErrors {
    private static final Pattern BARE_WORD = Pattern.compile("(?:Unrecognized|Non-standard) token '([^']*)'");
    private static final Pattern PLACEHOLDER = Pattern.compile("__\\w+__|[A-Z][A-Z0-9]*_[A-Z0-9_]+|\\$.*");
    private static final String TYPOGRAPHIC_QUOTES = "\u201c\u201d\u2018\u2019";

    private SyntaxErrors() {}

    /** Returns the fault and its cure. */
    static String explain(JsonProcessingException e, String text, int offset) {
        String message = String.valueOf(e.getOriginalMessage());
        char found = offset >= 0 && offset < text.length() ? text.charAt(offset) : ' ';
        Matcher word = BARE_WORD.matcher(message);
        if (word.lookingAt()) {
            return PLACEHOLDER.matcher(word.group(1)).matches()
                    ? "this is a template, with the placeholder " + quote(word.group(1)) + "; put a value in its place"
                    : quote(word.group(1)) + " is not a JSON value; put text in double quotes";
        }
        if (e instanceof StreamConstraintsException) {
            return "a number, key or string is too long; shorten it";
        }
        if (message.contains("end-of-input")) {
            return "the file ends in the middle of a value; close every quote, comment, brace and bracket";
        }
        if (TYPOGRAPHIC_QUOTES.indexOf(found) >= 0) {
            return "a typographic quote is not JSON; use plain double quotes";
        }
        if (Character.isSpaceChar(found) && found != ' ') {
            return "a no-break or other special space is not JSON; use a plain space";
        }
        if (message.contains("expecting comma")) {
            return "unexpected " + quote(String.valueOf(found)) + "; a comma or a closing quote is missing before it";
        }
        if (message.contains("expecting a colon")) {
            return "a key has no value; write \"key\": value";
        }
        if (message.contains("to start field name")) {
            return "unexpected " + quote(String.valueOf(found))
                    + " where a key should start; put keys in double quotes";
        }
        if (message.contains("close marker")) {
            return "a closing brace or bracket matches no opening one; check the brackets";
        }
        if (message.contains("numeric value")) {
            return "a number is malformed; write plain digits, without a plus sign or leading zeros";
        }
        return "not valid JSON (" + oneLine(message.split(": | \\(code", 2)[0]).replace("character (", "character ")
                + "); correct the syntax here";
    }
}
