/// Is the mathematics right? The checks are those of `echoform verify`; FsCheck draws further problems for the properties.
module NumericalTests

open Expecto
open FsCheck
open Echoform

let private checks = [
    for group, members in Seq.groupBy (fun (check: Echoform.Check) -> check.Group) Echoform.Check.All ->
        testList group [
            for check in members ->
                test check.Name {
                    let outcome = check.Measure.Invoke()

                    Expect.isTrue
                        outcome.Passed
                        $"{outcome.Quantity} is {outcome.Value}, and must be from {outcome.Least} to {outcome.Most}"
                }
        ]
]

let private seeded = { FsCheckConfig.defaultConfig with maxTest = 12; replay = Some(20231128UL, 7UL, None) }

let private properties =
    testList "random problems" [
        for property in Array.append Properties.All OptimiserProperties.All ->
            testPropertyWithConfig seeded property.Name (fun (DoNotShrink(DoNotSize(seed: int))) ->
                Expect.isTrue (property.Error.Invoke seed <= property.Most) $"the error must be at most {property.Most}")
    ]

let private harness =
    testList "harness" [
        test "NaN passes no check" { Expect.isFalse (Outcome.Error([ 0.0; nan; 0.0 ], 1.0).Passed) "NaN is no small error" }
        test "a slope is fitted" {
            let line = Convergence("", "", "", [| 1.0; 2.0; 4.0 |], [| 1.0; 0.125; 0.015625 |])
            Expect.floatClose Accuracy.high line.Slope -3.0 "the errors fall as the cube"
        }
    ]

let all = testList "" (checks @ [ properties; harness ])
