using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Symbols;

namespace CosmosKernel.Builder.Linking;

/// <summary>Turns an undefined symbol into an error in the user's terms: which of their methods led to it, and what to do.</summary>
internal sealed class ImportErrors(AssemblySet assemblies, AssemblyIndex index, Demangler names, CallGraph calls)
{
    public BuildError Describe(UndefinedSymbol symbol)
    {
        IEnumerable<string> users = symbol.Users.Select(user => Describe(names.Demangle(user.Function), user.File)).Distinct();
        string message = $"The native function '{symbol.Name}' has no plug. It is needed by {string.Join(", ", users)}.";

        string kernel = assemblies.Names.First();
        FunctionName[] path = PathFrom(symbol, assembly => assembly == kernel);
        if (path.Length == 0)
        {
            path = PathFrom(symbol, assemblies.IsOwn);
        }

        if (path.Length > 1)
        {
            message += $" Call path: {string.Join(" -> ", path.Distinct())}.";
        }

        if (index.Imports.FirstOrDefault(import => import.Function == symbol.Name) is { } pinvoke)
        {
            message += " Avoid the call, plug it, or let it throw at run time with "
                + $"<UnsupportedImport Include=\"{pinvoke.Function}\" />.";
        }

        return new BuildError(ErrorCode.UndefinedImport, message, path.Length > 0 ? Locate(path[0]) : null);
    }

    private static string Describe(FunctionName user, string file) => user.Assembly is null ? $"{user} in {file}" : $"{user}";

    private FunctionName[] PathFrom(UndefinedSymbol symbol, Func<string, bool> isWanted) =>
    [
        .. calls.PathTo(symbol.Name, function => names.Demangle(function).Assembly is { } assembly && isWanted(assembly))
            .Select(names.Demangle),
    ];

    private SourceLocation? Locate(FunctionName function) => assemblies.Find(function.Assembly!)!.GetTypes()
        .Where(type => Demangler.Readable(type.FullName) + "." == function.Prefix)
        .SelectMany(type => type.Methods)
        .FirstOrDefault(method => Demangler.Mangle(method.Name) == Demangler.Mangle(function.Name))?.Location();
}
