global using CosmosKernel.Abi;
global using CosmosKernel.Nucleus.Diagnostics;
global using CosmosKernel.Nucleus.Machine;
global using CosmosKernel.Nucleus.Synchronization;
