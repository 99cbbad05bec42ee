package org.nilm.features.support.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.nilm.data.InputException;

/**
 * Arithmetic on the columns of a row: names, numbers, {@code + - * /} and brackets. A name with other characters than
 * letters, digits, dots and underscores goes in square brackets. A result that is not finite is NaN.
 */
final class Formula {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern TOKEN =
            Pattern.compile("\\[[^\\]]+]|" + NUMBER + "(?![\\p{L}\\d_.])|[\\p{L}\\d_.]+|\\S");
    private static final int MOST_TOKENS = 1000;

    private final Deque<String> tokens = new ArrayDeque<>();
    private final ToIntFunction<String> positions;

    private Formula(String text, ToIntFunction<String> positions) {
        TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
        this.positions = positions;
    }

    /**
     * Reads a formula.
     *
     * @param positions where the column of a name stands in a row
     * @throws InputException with a message that continues a sentence about the formula
     */
    static ToDoubleFunction<double[]> parse(String text, ToIntFunction<String> positions) {
        Formula formula = new Formula(text, positions);
        if (formula.tokens.size() > MOST_TOKENS) {
            throw new InputException("is too long; split it into several columns");
        }
        ToDoubleFunction<double[]> whole = formula.sum();
        if (!formula.tokens.isEmpty()) {
            throw new InputException("has '" + formula.tokens.peek()
                    + "' where one of + - * / should be; put a name with spaces in square brackets");
        }
        return whole;
    }

    private ToDoubleFunction<double[]> sum() {
        ToDoubleFunction<double[]> sum = product();
        while (comes("+") || comes("-")) {
            DoubleBinaryOperator operator = tokens.pop().equals("+") ? (a, b) -> a + b : (a, b) -> a - b;
            sum = combine(sum, operator, product());
        }
        return sum;
    }

    private ToDoubleFunction<double[]> product() {
        ToDoubleFunction<double[]> product = operand();
        while (comes("*") || comes("/")) {
            DoubleBinaryOperator operator = tokens.pop().equals("*") ? (a, b) -> a * b : (a, b) -> a / b;
            product = combine(product, operator, operand());
        }
        return product;
    }

    private ToDoubleFunction<double[]> operand() {
        if (tokens.isEmpty()) {
            throw new InputException("ends where a name or a number should follow");
        }
        String token = tokens.pop();
        if (token.equals("-")) {
            return combine(row -> 0, (a, b) -> a - b, operand());
        }
        if (token.equals("(")) {
            ToDoubleFunction<double[]> inner = sum();
            if (!")".equals(tokens.poll())) {
                throw new InputException("lacks a closing bracket");
            }
            return inner;
        }
        if (NUMBER.matcher(token).matches()) {
            double number = Double.parseDouble(token);
            return row -> number;
        }
        if (token.length() == 1 && !Character.isLetter(token.charAt(0))) {
            throw new InputException("has '" + token + "' where a name or a number should be");
        }
        int position = positions.applyAsInt(token.startsWith("[") ? token.substring(1, token.length() - 1) : token);
        return row -> row[position];
    }

    private boolean comes(String token) {
        return token.equals(tokens.peek());
    }

    private static ToDoubleFunction<double[]> combine(
            ToDoubleFunction<double[]> left, DoubleBinaryOperator operator, ToDoubleFunction<double[]> right) {
        return row -> {
            double value = operator.applyAsDouble(left.applyAsDouble(row), right.applyAsDouble(row));
            return Double.isFinite(value) ? value : Double.NaN;
        };
    }
}
