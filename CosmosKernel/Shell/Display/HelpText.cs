namespace CosmosKernel.Shell.Display;

/// <summary>The page that <c>help COMMAND</c> and <c>--help</c> show, made from the command's definition.</summary>
internal static class HelpText
{
    private const string Indent = "  ";

    public static void Describe(Command command, CommandContext context)
    {
        bool hasOptions = command.Options.Any(option => !option.IsHidden);
        string[] usage = [context.Paint(command.Name, Tint.Accent), hasOptions ? "[OPTIONS]" : "", command.Arguments];
        context.Out.WriteLine($"{context.Paint("Usage:", Tint.Heading)} {string.Join(' ', usage.Where(part => part.Length > 0))}");
        context.Out.WriteLine($"{command.Summary.TrimEnd('.')}.");
        if (command.Aliases.Count > 0)
        {
            IEnumerable<string> aliases = command.Aliases.Select(alias => context.Paint(alias, Tint.Accent));
            context.Out.WriteLine($"Also called: {string.Join(", ", aliases)}");
        }

        if (hasOptions)
        {
            context.Out.WriteLine($"\n{context.Paint("Options:", Tint.Heading)}");
            var table = new Table { Indent = Indent };
            foreach (CommandOption option in command.Options.Where(option => !option.IsHidden))
            {
                string value = option.ValueName is null ? "" : option.IsValueOptional ? $"[={option.ValueName}]" : $" {option.ValueName}";
                table.Add(($"{(option.Letter is { } letter ? $"-{letter}," : "   ")} --{option.Name}{value}", Tint.Accent), option.Summary);
            }

            table.WriteTo(context);
        }

        if (command.Details.Length > 0)
        {
            context.Out.WriteLine($"\n{command.Details.TrimEnd()}");
        }
    }
}
