CosmosKernel.Shell.CommandShell.Run();
