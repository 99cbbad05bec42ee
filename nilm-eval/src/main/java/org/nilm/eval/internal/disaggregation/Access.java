package org.nilm.eval.internal.disaggregation;

import java.util.Locale;

/** What a task lets pipelines see of the house that they are tested in. Only tasks of equal access are comparable. */
public enum Access {
    NONE("no access to the test house"),
    MAINS("the test house's mains only"),
    LABELLED("labelled data of the test house"),
    DIARY("the test house's mains and diary, on other days");

    private final String meaning;

    Access(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
