using System.CommandLine;

namespace CosmosKernel.Builder;

internal static class Program
{
    private static int Main(string[] args)
    {
        var root = new RootCommand("Builds CosmosKernel images and boots them.")
        {
        };
        return root.Parse(args).Invoke();
    }
}
