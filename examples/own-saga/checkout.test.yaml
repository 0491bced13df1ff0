cases:
  - name: completes once the payment has called back
    input: &order { sku: green-tea, quantity: 2 }
    responses:
      stock: { do: 201 }
      payment: { do: 202, callback: { result: { charge: c1 }, afterSeconds: 60 } }
      shipping: { do: 201 }
    expect:
      status: Completed

  - name: undoes every step that was tried when the payment service is down
    input: *order
    responses:
      stock: { do: 201, undo: 204 }
      payment: { do: unreachable, undo: 404 }
    expect:
      status: RolledBack
      reason: did not succeed in time
      requests:
        - { step: stock, method: PUT, url: 'http://127.0.0.1:4001/reservations/${saga.id}' }
        - { step: payment }
        - { step: payment, purpose: undo }
        - { step: stock, purpose: undo, method: DELETE }
