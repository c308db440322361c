using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>
/// Guards a build that has chosen another .NET than the pinned one. ILCompiler would turn each use of a private member that is gone
/// into an exception at run time; this makes it an error now. It sees names and signatures, and cannot see a change of behaviour.
/// </summary>
/// <param name="pinned">The version that the plugs were written for.</param>
/// <param name="found">The version in this build.</param>
internal sealed class RuntimeFit(Version pinned, Version found)
{
    private const int MostExamples = 3;

    public static Version VersionOf(AssemblySet assemblies)
    {
        CustomAttribute version = assemblies.Find("System.Private.CoreLib")!.Assembly
            .Attribute("System.Reflection.AssemblyInformationalVersionAttribute")!;
        return Version.Parse(((string)version.ConstructorArguments[0].Value).Split('-', '+')[0]);
    }

    /// <param name="plugs">The library that is compiled against the runtime's private parts.</param>
    /// <param name="applyPlugs">Its errors, too, are then the runtime's fault, unless they are in the user's plugs.</param>
    public void Check(ModuleDefinition? plugs, Action applyPlugs)
    {
        if (found == pinned)
        {
            applyPlugs();
            return;
        }

        if (found.Major != pinned.Major || found.Minor != pinned.Minor)
        {
            throw new BuildException([Misfit("it is another release")]);
        }

        if (plugs is not null && Missing(plugs).Distinct().Take(MostExamples).ToList() is [_, ..] missing)
        {
            throw new BuildException([Misfit($"it differs in {string.Join("; ", missing)}")]);
        }

        try
        {
            applyPlugs();
        }
        catch (BuildException failure) when (failure.Errors.Any(IsInOurPlug))
        {
            throw new BuildException([Misfit("the plugs that follow find no target"), .. failure.Errors]);
        }
    }

    private static bool IsInOurPlug(BuildError error) =>
        error.Message.StartsWith("The plug CosmosKernel.", StringComparison.Ordinal)
        || error.Message.StartsWith("The plug class CosmosKernel.", StringComparison.Ordinal);

    private static IEnumerable<string> Missing(ModuleDefinition plugs)
    {
        IEnumerable<MemberReference> used = plugs.GetTypeReferences()
            .Concat(plugs.GetMemberReferences().Where(member => !member.DeclaringType.IsArray));
        IEnumerable<MemberReference> gone = used.Where(member => member.Resolve() is null);
        IEnumerable<MemberReference> added = plugs.GetTypes().Where(type => !type.IsAbstract).SelectMany(Unimplemented);
        return gone.Concat(added).Select(member => member.FullName);
    }

    /// <summary>The abstract methods that the runtime has gained in an interface or a base class.</summary>
    private static IEnumerable<MethodDefinition> Unimplemented(TypeDefinition type)
    {
        TypeDefinition[] classes = [type, .. type.Ancestors()];
        MethodDefinition[] bodies = [.. classes.SelectMany(each => each.Methods).Where(method => !method.IsAbstract)];
        return classes.Concat(type.Interfaces.Select(each => each.InterfaceType.Resolve()).OfType<TypeDefinition>())
            .SelectMany(each => each.Methods)
            .Where(wanted => wanted.IsAbstract && !Array.Exists(bodies, body => Implements(body, wanted)));
    }

    private static bool Implements(MethodDefinition body, MethodDefinition wanted) =>
        body.Parameters.Count == wanted.Parameters.Count
        && (body.Name == wanted.Name || body.Overrides.Any(overridden => overridden.Name == wanted.Name));

    private BuildError Misfit(string cause) => new(
        ErrorCode.RuntimeMisfit,
        $"This CosmosKernel is made for .NET {pinned}, and does not fit .NET {found}: {cause}. Target net{pinned.Major}.{pinned.Minor} "
        + "and remove CosmosRuntimeVersion and any reference to Microsoft.DotNet.ILCompiler, or update CosmosKernel.");
}
