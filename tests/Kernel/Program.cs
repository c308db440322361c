CosmosKernel.Shell.CommandShell.Run(new CheckCommand());
