using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Symbols;

namespace CosmosKernel.Builder.Linking;

/// <summary>Turns an undefined symbol into an error in the user's terms: which of their methods led to it, and what to do.</summary>
internal sealed class ImportErrors(AssemblySet assemblies, AssemblyIndex index, Demangler names, CallGraph calls)
{
    public BuildError Describe(UndefinedSymbol symbol)
    {
        IEnumerable<string> users = symbol.Users
            .Select(user => names.Demangle(user.Function) is { Assembly: not null } managed ? $"{managed}" : $"{names.Demangle(user.Function)} in {user.File}")
            .Distinct();
        string message = $"The native function '{symbol.Name}' has no plug. It is needed by {string.Join(", ", users)}.";

        string kernel = assemblies.Names.First();
        FunctionName[] path = PathFrom(symbol, assembly => assembly == kernel) is [_, ..] fromKernel ? fromKernel : PathFrom(symbol, assemblies.IsOwn);
        if (path.Length > 1)
        {
            message += $" Call path: {string.Join(" -> ", path.Distinct())}.";
        }

        string?[] userAssemblies = [.. symbol.Users.Select(user => names.Demangle(user.Function).Assembly)];
        if (index.Imports.Where(import => import.Function == symbol.Name).MaxBy(import => userAssemblies.Contains(import.Assembly)) is { } pinvoke)
        {
            // The widest name that does not also take away what a kernel needs.
            string scope = pinvoke.Library is not ("*" or "libSystem.Native") ? pinvoke.Library
                : pinvoke.Assembly.StartsWith("System.Net.", StringComparison.Ordinal) ? pinvoke.Assembly
                : pinvoke.Function;
            message += $" Avoid the call, plug it, or let it throw at run time with <UnsupportedImport Include=\"{scope}\" />.";
        }

        return new BuildError(ErrorCode.UndefinedImport, message, path.Length > 0 ? Locate(path[0]) : null);
    }

    private FunctionName[] PathFrom(UndefinedSymbol symbol, Func<string, bool> isWanted) =>
        [.. calls.PathTo(symbol.Name, function => names.Demangle(function).Assembly is { } assembly && isWanted(assembly)).Select(names.Demangle)];

    private SourceLocation? Locate(FunctionName function) => assemblies.Find(function.Assembly!)!.GetTypes()
        .Where(type => Demangler.Readable(type.FullName) + "." == function.Prefix)
        .SelectMany(type => type.Methods)
        .FirstOrDefault(method => Demangler.Mangle(method.Name) == Demangler.Mangle(function.Name))?.Location();
}
