package org.nilm.data.support.options;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A piece of a config that has not been given a type yet. */
public sealed interface Setting {
    Origin origin();

    /** A value as it was written; null for an empty one. */
    record Scalar(@Nullable String text, Origin origin) implements Setting {}

    record Items(List<Setting> items, Origin origin) implements Setting {}

    record Entries(Map<String, Setting> entries, Origin origin) implements Setting {
        public static Entries empty(Origin origin) {
            return new Entries(Map.of(), origin);
        }

        public Entries without(Collection<String> keys) {
            Map<String, Setting> rest = new LinkedHashMap<>(entries);
            rest.keySet().removeAll(keys);
            return new Entries(rest, origin);
        }

        /** A copy with the value under a path of keys set. Maps that are missing on the way are made. */
        public Entries with(List<String> path, Setting value) {
            Map<String, Setting> changed = new LinkedHashMap<>(entries);
            String key = path.get(0);
            changed.put(
                    key,
                    path.size() == 1
                            ? value
                            : inner(key, path.get(1), value).with(path.subList(1, path.size()), value));
            return new Entries(changed, origin);
        }

        private Entries inner(String key, String nextKey, Setting value) {
            Setting present = entries.get(key);
            if (present instanceof Items) {
                throw value.origin()
                        .error("'" + key + "' is a list, which has no key '" + nextKey + "'. Set the whole list.");
            }
            return present instanceof Entries map ? map : empty(value.origin());
        }
    }
}
