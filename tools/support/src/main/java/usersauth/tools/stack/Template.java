package usersauth.tools.stack;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.AbstractConstruct;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import usersauth.support.Json;
import usersauth.tools.support.Home;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** template.yaml, the only description of the functions, their routes and settings, and the table. */
public record Template(Json root) {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]+)}");

    public record Route(String method, String path, String function) {
        public String key() {
            return method + " " + path;
        }
    }

    public record FunctionSpec(String name, Json properties, Json globals) {

        public String codeUri() {
            return properties.text("CodeUri", "");
        }

        /** The name of its module and of its sample event. */
        public String shortName() {
            return Path.of(codeUri()).getFileName().toString();
        }

        public String handler() {
            return properties.text("Handler", "");
        }

        public long number(String property) {
            return properties.number(property, globals.number(property, 0));
        }

        /** Its own variables and those of Globals, with their references unresolved. */
        public Map<String, Object> variables() {
            Map<String, Object> variables = new TreeMap<>();
            for (Json source : List.of(globals, properties)) {
                variables.putAll(source.child("Environment").child("Variables").values());
            }
            return variables;
        }

        /** Those of its variables that are made from the given parameters alone. */
        public Map<String, String> settingsFrom(Map<String, String> parameters) {
            Map<String, String> settings = new TreeMap<>();
            variables().forEach((name, value) -> {
                Set<String> named = new HashSet<>();
                String text = resolve(value, reference -> {
                    named.add(reference);
                    return parameters.getOrDefault(reference, "");
                });
                if (!named.isEmpty() && parameters.keySet().containsAll(named)) {
                    settings.put(name, text);
                }
            });
            return settings;
        }

        /** With references replaced by the given values of parameters and resources. */
        public Map<String, String> environment(Map<String, String> values) {
            Map<String, String> environment = new TreeMap<>();
            UnaryOperator<String> named = reference -> requireNonNull(values.get(reference), reference);
            variables().forEach((name, value) -> environment.put(name, resolve(value, named)));
            return environment;
        }
    }

    public static Template read(Path file) {
        return new Template(Json.of(new Yaml(new ShortFormConstructor()).load(TextFiles.read(file))));
    }

    public static Template of(Home home) {
        return read(home.built().resolve("template.yaml"));
    }

    public Json properties(String resource) {
        return root.child("Resources").child(resource).child("Properties");
    }

    public List<String> resourcesOfType(String type) {
        Json resources = root.child("Resources");
        return resources.values().keySet().stream()
                .filter(name -> type.equals(resources.child(name).text("Type")))
                .toList();
    }

    public List<FunctionSpec> functions() {
        Json globals = root.child("Globals").child("Function");
        return resourcesOfType("AWS::Serverless::Function").stream()
                .map(name -> new FunctionSpec(name, properties(name), globals))
                .toList();
    }

    public FunctionSpec function(String name) {
        return functions().stream()
                .filter(function ->
                        function.name().equals(name) || function.shortName().equals(name))
                .findFirst()
                .orElseThrow(() -> new Stop("there is no function " + name + "; there are "
                        + functions().stream().map(FunctionSpec::name).collect(Collectors.joining(", "))));
    }

    public String layerUri() {
        return properties("SharedLayer").text("ContentUri", "");
    }

    public List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        for (FunctionSpec function : functions()) {
            for (Object event : function.properties().child("Events").values().values()) {
                Json api = Json.of(event).child("Properties");
                if (Json.of(event).text("Type", "").equals("HttpApi")) {
                    routes.add(new Route(api.text("Method", ""), api.text("Path", ""), function.name()));
                }
            }
        }
        return routes;
    }

    public Map<String, String> parameterDefaults() {
        Map<String, String> defaults = new HashMap<>();
        root.child("Parameters")
                .values()
                .forEach((name, parameter) ->
                        defaults.put(name, Objects.toString(Json.of(parameter).get("Default"), "")));
        return defaults;
    }

    /** The intrinsic functions that the template's settings use. A list parameter is its comma-separated text. */
    private static String resolve(Object value, UnaryOperator<String> named) {
        Json call = Json.of(value);
        if (!(value instanceof Map)) {
            return value.toString();
        } else if (call.get("Join") instanceof List<?> arguments) {
            return resolve(arguments.get(1), named);
        } else if (call.get("Sub") instanceof String text) {
            return VARIABLE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(named.apply(match.group(1))));
        }
        return named.apply(call.text("Ref", call.text("GetAtt", call.toString())));
    }

    /** Reads {@code !Ref x} as {@code {Ref: x}}, and likewise for every other tag. */
    private static final class ShortFormConstructor extends SafeConstructor {
        ShortFormConstructor() {
            super(new LoaderOptions());
            yamlConstructors.put(null, new AbstractConstruct() {
                @Override
                public Object construct(Node node) {
                    Object argument = node instanceof SequenceNode sequence
                            ? constructSequence(sequence)
                            : ((ScalarNode) node).getValue();
                    return Map.of(node.getTag().getValue().substring(1), argument);
                }
            });
        }
    }
}
