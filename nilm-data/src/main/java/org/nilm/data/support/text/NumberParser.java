package org.nilm.data.support.text;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions.DecimalMark;

/** Reads the numbers of one file, with its decimal mark and any marks between thousands. */
public final class NumberParser {
    /** The result for a cell that is neither a number nor a sign that the number is missing. */
    public static final double UNREADABLE = Double.POSITIVE_INFINITY;

    private static final Set<String> MISSING =
            Words.set("? - -- \u2013 \u2014 . na n/a n.a. nan -nan nat null none nil "
                    + "missing unknown unavailable inf -inf +inf infinity -infinity \\n <na> #n/a #value! #div/0! #ref! #num! "
                    + "#null! #name? #nv");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d*)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3}){1,6}(\\.\\d*)?");
    private static final Pattern SPACE_GROUPS = Pattern.compile("[-+]?\\d{1,3}([ '\u2019]\\d{3}){1,6}([.,]\\d*)?");
    private static final Pattern ACCOUNTING_NEGATIVE = Pattern.compile("^(?:\\(([\\d., ]+)\\)|([\\d., ]+)-)$");
    private static final double[] POWERS =
            IntStream.range(0, 40).mapToDouble(n -> Math.pow(10, n)).toArray();
    private static final double LARGEST = 1e19;
    private static final int LONGEST_CELL = 64;

    private byte mark;

    /** Without a mark, the first number that has one settles it. */
    public NumberParser(@Nullable DecimalMark mark) {
        this.mark = (byte) (mark == null ? '\n' : mark == DecimalMark.POINT ? '.' : ',');
    }

    /** A cell's number, NaN if it is missing, or {@link #UNREADABLE}. */
    public double parse(Rows rows, int cell) {
        int from = rows.start(cell);
        int to = rows.end(cell);
        if (from == to) {
            return Double.NaN;
        }
        double value = plain(rows.bytes(), from, to, mark);
        return value != UNREADABLE || to - from > LONGEST_CELL ? value : parse(rows.text(cell));
    }

    public double parse(String cell) {
        if (mark == '\n') {
            double point = parse(cell, (byte) '.');
            double comma = parse(cell, (byte) ',');
            if (Double.compare(point, comma) == 0) {
                return point;
            } else if (point != UNREADABLE && comma != UNREADABLE) {
                return UNREADABLE;
            }
            mark = (byte) (comma == UNREADABLE ? '.' : ',');
        }
        return parse(cell, mark);
    }

    /** Whether no number has shown the decimal mark yet. */
    public boolean isUndecided() {
        return mark == '\n';
    }

    /** The value of a cell under a decimal mark, as {@link #parse(Rows, int)} gives it. */
    public static double parse(String cell, DecimalMark mark) {
        return parse(cell, (byte) (mark == DecimalMark.POINT ? '.' : ','));
    }

    /** Whether a cell is a number under both marks, but not the same one. */
    public static boolean isAmbiguous(String cell) {
        double point = parse(cell, DecimalMark.POINT);
        double comma = parse(cell, DecimalMark.COMMA);
        return Double.isFinite(point) && Double.isFinite(comma) && point != comma;
    }

    public static InputException ambiguity(String place, String cell) {
        return new InputException(place + ": the mark in '" + cell + "' may be a decimal mark or separate thousands."
                + " Set " + Words.option("decimal-mark") + " to point or comma.");
    }

    private static double parse(String cell, byte mark) {
        if (cell.length() > LONGEST_CELL) {
            return UNREADABLE;
        }
        double value = plain(cell, mark);
        if (value != UNREADABLE) {
            return value;
        }
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .strip();
        if (text.isEmpty() || MISSING.contains(text.toLowerCase(Locale.ROOT))) {
            return Double.NaN;
        }
        text = ACCOUNTING_NEGATIVE.matcher(text).replaceFirst("-$1$2");
        if (SPACE_GROUPS.matcher(text).matches()) {
            text = text.replaceAll("[ '\u2019]", "");
        } else if ((mark == '.' ? COMMA_GROUPS : POINT_GROUPS).matcher(text).matches()) {
            text = text.replace(mark == '.' ? "," : ".", "");
        }
        return plain(text, mark);
    }

    private static double plain(String text, byte mark) {
        byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
        return bytes.length == 0 ? UNREADABLE : plain(bytes, 0, bytes.length, mark);
    }

    private static double plain(byte[] bytes, int from, int to, byte mark) {
        boolean negative = bytes[from] == '-';
        int at = negative || bytes[from] == '+' ? from + 1 : from;
        long digits = 0;
        int count = 0;
        int scale = 0;
        boolean fraction = false;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                count++;
                if (digits < 100_000_000_000_000_000L) {
                    digits = 10 * digits + digit;
                    scale -= fraction ? 1 : 0;
                } else {
                    scale += fraction ? 0 : 1;
                }
            } else if (bytes[at] == mark && !fraction) {
                fraction = true;
            } else {
                break;
            }
        }
        if (at < to) {
            int exponent = exponent(bytes, at, to);
            if (exponent == Integer.MIN_VALUE) {
                return UNREADABLE;
            }
            scale += exponent;
        }
        double power = Math.abs(scale) < POWERS.length ? POWERS[Math.abs(scale)] : Math.pow(10, Math.abs(scale));
        double value = scale < 0 ? digits / power : digits * power;
        if (count == 0 || !(value < LARGEST)) {
            return UNREADABLE;
        }
        return negative ? 0 - value : value;
    }

    private static int exponent(byte[] bytes, int from, int to) {
        int at = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
        if ((bytes[from] | 0x20) != 'e' || at == to || to - at > 3) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; at < to; at++) {
            if (bytes[at] < '0' || bytes[at] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = 10 * exponent + bytes[at] - '0';
        }
        return bytes[from + 1] == '-' ? -exponent : exponent;
    }
}
