CosmosKernel.Shell.CommandShell.Run(new CheckCommand(), new CosmosKernel.Tests.Kernel.Network.PeerCommand());
