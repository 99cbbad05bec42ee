package org.nilm.eval.internal.sharing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Mains;

/** Recognises mains by their values. Comparing them is exact, and far cheaper than a hash that could be trusted. */
record MainsKey(Mains mains) implements Memo.Key<MainsKey.Token> {
    /** Stands for some mains in other keys, so that the memo holds their values once. */
    static final class Token {}

    static Token token(Mains mains, Memo.Client memo) {
        return memo.get(new MainsKey(mains), Token::new);
    }

    @Override
    public long bytes(Token token) {
        return (long) Float.BYTES * mains.size() * mains.channels().size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MainsKey that
                && mains.grid().equals(that.mains.grid())
                && mains.net() == that.mains.net()
                && mains.channels().keySet().equals(that.mains.channels().keySet())
                && mains.channels().entrySet().stream()
                        .allMatch(channel -> Arrays.equals(
                                channel.getValue(), that.mains.channels().get(channel.getKey())));
    }

    @Override
    public int hashCode() {
        return mains.grid().hashCode();
    }
}
