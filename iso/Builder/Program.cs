using System.CommandLine;
using CosmosKernel.Builder.Installing;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Plugging;

namespace CosmosKernel.Builder;

internal static class Program
{
    private static int Main(string[] args)
    {
        var root = new RootCommand("Builds CosmosKernel images and boots them.")
        {
            BuildCommand.Create(),
            new RunVerb(),
            InstallVerb.Create(),
            ReferenceCopies.CreateCommand(),
            PluggedHost.CreateCommand(),
        };
        return root.Parse(args).Invoke();
    }
}
