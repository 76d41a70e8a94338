package usersauth.tools.deploy;

import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import usersauth.support.Json;
import usersauth.tools.cli.Main;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** Every name that a build offers to other programs, apart from its classes, as one line each. */
final class Surface {
    private final List<String> lines = new ArrayList<>();
    private final Json api;

    private Surface(Path description) {
        api = Template.read(description).root();
    }

    static List<String> of(Home home) throws IOException, ReflectiveOperationException {
        Surface surface = new Surface(home.built().resolve("docs/openapi.yaml"));
        surface.addTemplate(Template.of(home));
        surface.addApi();
        surface.addCommandLine(home.built().resolve("lib"));
        // Format 1 has no such file.
        Path events = home.root().resolve("docs/asyncapi.yaml");
        if (Files.exists(events)) {
            surface.lines.addAll(new Surface(events).events());
        }
        return surface.lines;
    }

    private void addTemplate(Template template) {
        template.routes().forEach(route -> lines.add("route " + route.key()));
        template.root().child("Outputs").values().keySet().forEach(name -> lines.add("output " + name));
        template.root().child("Parameters").values().forEach((name, value) -> {
            Json parameter = Json.of(value);
            lines.add("parameter " + name + " is a " + parameter.text("Type"));
            if (parameter.get("Default") != null) {
                lines.add("parameter " + name + " is optional");
            }
            if (parameter.get("AllowedValues") instanceof List<?> allowed) {
                allowed.forEach(choice -> lines.add("parameter " + name + " may be " + choice));
            }
        });
        for (Template.FunctionSpec function : template.functions()) {
            function.variables().keySet().forEach(name -> lines.add("setting " + name + " of " + function.name()));
        }
    }

    /** The suite holds every answer to the description, so a field that is there is also served. */
    private void addApi() {
        api.child("paths")
                .values()
                .forEach((path, methods) -> Json.of(methods).values().forEach((method, value) -> {
                    String route = "field " + method.toUpperCase(Locale.ROOT) + " " + path + " ";
                    Json operation = Json.of(value);
                    operation.children("parameters").forEach(parameter -> {
                        lines.add(route + "?" + follow(parameter).text("name"));
                    });
                    addBody(route + "request", operation.child("requestBody"));
                    operation
                            .child("responses")
                            .values()
                            .forEach((status, response) -> addBody(route + status, Json.of(response)));
                }));
    }

    /** The suite holds every event to this description too. */
    private List<String> events() {
        api.child("components")
                .child("messages")
                .values()
                .forEach((type, message) ->
                        addSchema("event " + type, Json.of(message).child("payload")));
        return lines;
    }

    private void addBody(String where, Json message) {
        addSchema(
                where,
                follow(message).child("content").child("application/json").child("schema"));
    }

    private void addSchema(String where, Json given) {
        Json schema = follow(given);
        schema.child("properties").values().forEach((name, property) -> {
            lines.add(where + "." + name);
            addSchema(where + "." + name, Json.of(property));
        });
        if (schema.get("enum") instanceof List<?> choices) {
            choices.forEach(choice -> lines.add(where + " may be " + choice));
        }
        if (schema.get("items") != null) {
            addSchema(where, schema.child("items"));
        }
        Stream.of("allOf", "anyOf", "oneOf")
                .flatMap(combination -> schema.children(combination).stream())
                .forEach(part -> addSchema(where, part));
    }

    private Json follow(Json node) {
        if (node.text("$ref") == null) {
            return node;
        }
        Json target = api;
        for (String step : node.text("$ref").substring("#/".length()).split("/", -1)) {
            target = target.child(step);
        }
        return target;
    }

    /** That build's own classes, with our picocli so that we can read their annotations. */
    private void addCommandLine(Path lib) throws IOException, ReflectiveOperationException {
        URL[] jars = {
            lib.resolve("tools.jar").toUri().toURL(),
            lib.resolve("shared.jar").toUri().toURL()
        };
        ClassLoader libraries = new ClassLoader(Surface.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("usersauth.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        try (URLClassLoader loader = new URLClassLoader(jars, libraries)) {
            addCommand("command users-auth", new CommandLine(loader.loadClass(Main.class.getName())));
            Field passed = loader.loadClass(StackInfo.class.getName()).getDeclaredField("PASSED_THROUGH");
            passed.setAccessible(true);
            ((Collection<?>) passed.get(null)).forEach(name -> lines.add("setting " + name + " from the shell"));
        }
    }

    private void addCommand(String words, CommandLine command) {
        lines.add(words);
        command.getCommandSpec().optionsMap().keySet().forEach(flag -> lines.add(words + " " + flag));
        command.getCommandSpec()
                .positionalParameters()
                .forEach(argument ->
                        lines.add(words + " argument " + argument.index().min()));
        command.getSubcommands().forEach((name, child) -> addCommand(words + " " + name, child));
    }
}
