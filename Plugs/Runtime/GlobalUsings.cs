global using System.Runtime;
global using CosmosKernel.Abi;
