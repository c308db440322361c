using System.Text.RegularExpressions;
using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Builder.Imports;

/// <summary>Finds the functions that a project's <c>LinkerArg</c> items bring in: by a file's name, <c>-l</c> or <c>--defsym</c>.</summary>
internal static partial class LinkerArguments
{
    public static IEnumerable<string> Symbols(IEnumerable<string> arguments)
    {
        // An option's value may be the next argument.
        ILookup<string, string> options = Option().Matches(string.Join('\n', arguments))
            .ToLookup(option => option.Groups["name"].Value, option => option.Groups["value"].Value);
        IEnumerable<string> libraries =
            from name in options["-l"]
            from folder in options["-L"]
            select Path.Combine(folder, name.StartsWith(':') ? name[1..] : $"lib{name}.a");
        IEnumerable<string> defined = options["--defsym"].Select(definition => definition.Split('=')[0]);
        return arguments.Concat(libraries).Where(File.Exists).SelectMany(ObjectSymbols.Of).Concat(defined);
    }

    [GeneratedRegex(@"^(?<name>-l|-L|--defsym)[=\n]?(?<value>.+)$", RegexOptions.Multiline)]
    private static partial Regex Option();
}
