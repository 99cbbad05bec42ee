package org.nilm.data.support.mat;

/** A cursor over the real part of a numeric array, column by column. It is valid only during the call that gives it. */
public final class MatArray {
    private final MatInput in;
    private final ArrayHeader header;
    private final int type;
    private long left;

    MatArray(MatInput in, ArrayHeader header) {
        this.in = in;
        this.header = header;
        this.left = header.size();
        if (left == 0) {
            this.type = MatTypes.DOUBLE;
            return;
        }
        if (!header.isNumeric()) {
            throw in.damaged("has something else where numbers belong");
        }
        MatInput.Tag tag = in.tag();
        this.type = tag.type();
        int width = MatTypes.width(type);
        if (width == 0 || left != tag.bytes() / width || tag.end() > MatTypes.padded(header.end())) {
            throw in.damaged("has " + tag.bytes() + " bytes for " + rows() + " x " + columns() + " numbers");
        }
    }

    public int rows() {
        return header.rows();
    }

    public int columns() {
        return header.columns();
    }

    public long size() {
        return header.size();
    }

    /** Puts the next {@code count} values at the start of an array. */
    public void read(double[] into, int count) {
        take(count);
        in.numbers(type, into, count);
    }

    /** The next values: {@code limit} of them, or all that are left if those are fewer. */
    public double[] next(int limit) {
        double[] values = new double[(int) Math.min(limit, left)];
        read(values, values.length);
        return values;
    }

    public void skip(long count) {
        take(count);
        in.skipTo(in.position() + count * MatTypes.width(type));
    }

    private void take(long count) {
        if (count < 0 || count > left) {
            throw new IllegalArgumentException("Cannot take " + count + " of " + left + " values");
        }
        left -= count;
    }
}
