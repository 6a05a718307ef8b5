/// Hands each Expecto test to xunit, so that `dotnet test` runs and counts it.
module Runner

open Expecto
open Xunit

let private tests =
    Map [ for flat in Test.toTestCodeList NumericalTests.all -> (String.concat ": " flat.name).Trim(':', ' '), flat ]

type Expecto() =
    static member Names = TheoryData<string>(tests.Keys)

    [<Theory; MemberData(nameof Expecto.Names)>]
    member _.Holds(name: string) =
        match tests[name].test with
        | Sync run -> run ()
        | AsyncFsCheck(config, _, run) -> Async.RunSynchronously(run (defaultArg config FsCheckConfig.defaultConfig))
        | other -> Assert.Fail $"This kind of test is not supported: {other}"
