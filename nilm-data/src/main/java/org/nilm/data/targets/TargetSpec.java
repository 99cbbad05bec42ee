package org.nilm.data.targets;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.data.Circuit;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Spelling;

/**
 * A target as a user names it: {@code oven}, {@code hob_1+hob_2} or {@code cooking=oven+hob}. Each part is a circuit, or
 * else an appliance type, which stands for all circuits of that type. The target {@code pv} is the house's measured generation.
 */
public record TargetSpec(String text) {
    /** A sum's name ends at the first equals sign that is outside brackets. */
    private static final Pattern NAMED = Pattern.compile("((?:[^=(\\[]|[(\\[][^)\\]]*+[)\\]])++)=(.*)", Pattern.DOTALL);

    public static List<TargetSpec> of(List<String> texts) {
        return texts.stream().map(TargetSpec::new).toList();
    }

    /** The targets of a training, each once. Two that differ but have one name are refused. */
    public static List<TargetSpec> distinct(List<String> texts) {
        List<TargetSpec> targets = of(texts.stream().distinct().toList());
        Set<String> names = new HashSet<>();
        for (TargetSpec target : targets) {
            if (!names.add(target.name())) {
                throw new InputException(
                        "Two targets are named '" + target.name() + "'. Write a sum as NAME=A+B, or rename one.");
            }
        }
        return targets;
    }

    /** The name of the target in results. */
    public String name() {
        Matcher named = NAMED.matcher(text);
        return named.matches() ? named.group(1).strip() : text;
    }

    /** The circuits whose sum is this target in a house; none if the house lacks any part. */
    public List<String> circuitsIn(HouseInfo house) {
        if (house.circuitNames().contains(text)) {
            return List.of(text);
        }
        if (ApplianceTypes.isGeneration(text) && house.context().contains(ApplianceTypes.PV)) {
            return List.of(ApplianceTypes.PV);
        }
        Set<String> circuits = new LinkedHashSet<>();
        Matcher named = NAMED.matcher(text);
        for (String part : (named.matches() ? named.group(2) : text).split("\\+", -1)) {
            List<String> found = part(part.strip(), house);
            if (found.isEmpty()) {
                return List.of();
            }
            circuits.addAll(found);
        }
        return List.copyOf(circuits);
    }

    private static List<String> part(String name, HouseInfo house) {
        Optional<String> circuit = house.circuitNames().contains(name)
                ? Optional.of(name)
                : house.circuitNames().stream().filter(name::equalsIgnoreCase).findFirst();
        if (circuit.isPresent()) {
            return List.of(circuit.get());
        }
        // "lighting_7" means that one circuit; it must not turn into all lighting where it is absent.
        if (name.isEmpty() || name.matches(".*(\\d|[_ ]\\p{L})")) {
            return List.of();
        }
        String type = ApplianceTypes.of(name);
        List<String> own = ofType(house, candidate -> candidate.equals(type) || candidate.equals(name));
        return own.isEmpty()
                ? ofType(house, candidate -> ApplianceTypes.wider(candidate).equals(type))
                : own;
    }

    private static List<String> ofType(HouseInfo house, Predicate<String> wanted) {
        return house.circuits().stream()
                .filter(circuit -> wanted.test(circuit.type()))
                .map(Circuit::name)
                .toList();
    }

    /** Refuses a target that none of some houses has. */
    public void requireInAny(List<HouseSpan> houses) {
        if (houses.stream().allMatch(house -> circuitsIn(house.info()).isEmpty())) {
            throw new InputException(
                    missingFrom(houses.get(0).name(), houses.get(0).info()));
        }
    }

    /** Says that a house lacks this target, and what it has instead. */
    public String missingFrom(String houseName, HouseInfo house) {
        List<String> choices = Stream.concat(
                        house.circuitNames().stream(),
                        Stream.concat(
                                house.circuits().stream().map(Circuit::type),
                                house.context().stream().filter(ApplianceTypes::isGeneration)))
                .distinct()
                .toList();
        return "the target '" + text + "' is not in " + houseName + ". "
                + (choices.isEmpty() ? "That house has no circuit meters." : Spelling.suggest(text, choices));
    }
}
